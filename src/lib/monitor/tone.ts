/** How a notice or a lamp looks. */

export type Tone = 'good' | 'busy' | 'bad' | 'plain';
