/** The value of the step `image=FILE`, with the words that may follow the file's name. */
import { SizeMissing, type ArrayChoices, type Packing } from '../lib/files/images/c-array.ts';
import { pictureOf, thresholded } from '../lib/files/images/image.ts';
import { openImage, readImage } from '../lib/files/images/read.ts';
import type { Profile } from '../lib/files/profiles/profile.ts';
import type { Picture } from '../lib/glass/picture.ts';
import { frameOf } from '../lib/planning/target.ts';
import { readInput } from './arguments.ts';

/** Only these words are taken off the end, so a file's name may have commas. */
const WORDS = /(?:,(?:msb|lsb|pages|invert|\d+x\d+|array=\w+))+$/;
const PACKING_WORDS: readonly Packing[] = ['msb', 'lsb', 'pages'];
const THRESHOLD = 0.5;

export async function readPicture(
  value: string,
  { chip, setup, settings, glass }: Profile,
): Promise<{ picture: Picture; notes: string[] }> {
  const name = value.replace(WORDS, '');
  if (!name) throw new Error('The file name is missing.');
  const words = value.slice(name.length).split(',').slice(1);
  const file = await openImage(await readInput(name));
  const arrayWord = words.find((it) => it !== 'invert');
  if (file.kind === 'pixels' && arrayWord) throw new Error(`"${arrayWord}" is only for a C array.`);

  try {
    const { image, notes } = readImage(file, choicesOf(words));
    const pixels = thresholded(image, THRESHOLD, words.includes('invert'));
    const advice = 'To choose, add ,msb ,lsb ,pages or ,array=NAME to the step.';
    return {
      picture: pictureOf(pixels, frameOf(chip, setup, settings), glass.layout),
      notes: notes.length > 0 ? [[...notes, advice].join(' ')] : [],
    };
  } catch (cause) {
    if (!(cause instanceof SizeMissing)) throw cause;
    throw new Error(`${cause.message} Add them like this: image=${name},16x8.`, { cause });
  }
}

function choicesOf(words: readonly string[]): ArrayChoices {
  const [width, height] =
    words
      .find((it) => /^\d/.test(it))
      ?.split('x')
      .map(Number) ?? [];
  return {
    name: words.find((it) => it.startsWith('array='))?.slice('array='.length),
    packing: PACKING_WORDS.find((it) => words.includes(it)),
    width,
    height,
  };
}
