export const report = (work, figures) => process.stdout.write(`» ${work}: ${figures}\n`);
