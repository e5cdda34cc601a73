/** How many sequences or cells an exact step works on at once. */
export const LANES = 8;
/** How many sequences a draft warps at once. */
export const QUAD = 4;
