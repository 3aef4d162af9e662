/** The part of the manual that explains each page of the app, by the page's route. */
export const HELP: Readonly<Record<string, `${string}/${string}`>> = {
  '/': 'app/#connect',
  '/power': 'app/#power',
  '/tune': 'app/#tune',
  '/temperature': 'tuning/#temperature',
  '/display': 'app/#display',
  '/glass': 'layouts/',
  '/camera': 'camera/',
  '/backlight': 'app/#backlight',
  '/monitor': 'app/#monitor',
  '/registers': 'app/#registers',
  '/memory': 'app/#memory',
  '/profiles': 'profiles/',
  '/export': 'exports/',
  '/report': 'app/#report',
  '/decode': 'captures/',
};
