// Every tolerance is a ratio: it is multiplied by the size of the geometry or by the magnitude of its coordinates.

/** What a few dozen floating-point operations may lose, relative to the magnitude of their operands. */
export const ROUNDING: number = 8 * Number.EPSILON;

/** Points this close, relative to the geometry's size, touch. */
export const TOUCH: number = 1e-9;

/** The widest gap at a joint, and the farthest a loop may leave its plane, relative to its size. */
export const GAP: number = 1e-7;

/** A turn of fewer radians than this is no corner. */
export const CORNER: number = 1e-7;

/** A derivative this small beside its neighbours in the Taylor series counts as zero. */
export const VANISHING: number = 1e-10;

/** The error allowed in a polynomial or quadrature that stands for a smooth function, relative to its size. */
export const RESOLVED: number = 2e-14;

/** The tolerance of an approximation for which the user gave none, relative to the geometry's size. */
export const APPROXIMATION: number = 1e-8;
