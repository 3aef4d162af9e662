/** A profile's picture, to compare and to draw. */
import { pictureFrom, type Profile } from '../../files/profiles/profile.ts';
import { rowsOf } from '../../glass/picture.ts';
import { frameOf } from '../../planning/target.ts';
import { FULL_CONTRAST, type CellGrid } from '../glass-view/paint.ts';

/** What a picture leaves out is off, so trailing dots and empty rows do not count. */
const trimmed = ({ content }: Profile): string =>
  content
    .map((row) => row.replace(/\.+$/, ''))
    .join('\n')
    .trimEnd();

export const haveSamePicture = (left: Profile, right: Profile): boolean =>
  trimmed(left) === trimmed(right);

export const pictureGrid = ({ chip, setup, settings, content }: Profile): CellGrid => ({
  cells: rowsOf(pictureFrom(content), frameOf(chip, setup, settings)),
  shades: FULL_CONTRAST,
});
