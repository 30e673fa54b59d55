/** The modes of `floor.js`, from the one that does most. Each build loads this, so it stands apart. */
export const BOUNDS = ['guess', 'floor', 'sketch']
