// The tolerances that decide geometry: whether things touch, coincide, are parallel, closed or singular. Each is an
// angle or a ratio, to the size of the geometry or to the magnitude of its coordinates, so none depends on the unit.
// Step sizes, thresholds of convergence and guards against underflow are named beside their use.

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

// Making curves and naming places on them.

/** Directions this close, in radians, lie on one line, so no arc has them as its chords or as its tangent and chord. */
export const COLLINEAR: number = 1e-12;

/** Axes this close to equal and perpendicular make a circle, whose length then still holds to 1e-11. */
export const CIRCULAR: number = 4e-12;

/** Knots that are a period apart to within this share of the period make a closed spline. */
export const PERIODIC: number = 1e-9;

/** A user's function may scatter by this share of its size and still count as smooth, with rounding errors. */
export const NOISIEST: number = 1e-6;

/** A user's own sums of lengths or steps may miss the end by this share of the whole. */
export const OVERSHOOT: number = 1e-11;

/** An inflection or extremum within this share of its span from a joint, or of the length from the seam, is there. */
export const AT_JOINT: number = 1e-11;

/** Equally near points that differ by more than this share of a piece are separate, and the earlier is the closest. */
export const SEPARATE_FEET: number = 1e-3;

// Singular points and curvature.

/** Below this share of its typical speed a curve has stopped, and dividing by its speed would give noise. */
export const STOPPED: number = 1e-9;

/** A term of a Taylor series that is this large beside the largest is never put down to rounding. */
export const SIGNIFICANT: number = 1e-4;

/** A span whose direction is less certain than this, in radians, is passed over like a repeated point. */
export const UNDIRECTED: number = 1e-3;

/** Cusps closer than this share of a span are one. */
export const SAME_CUSP: number = 1e-4;

/** Curvatures this close, relative to their size, are equal, as the axes of a circular arc are. */
export const SAME_CURVATURE: number = 2e-11;

/** Binormals whose dot product is this close to −1 are opposite. */
export const OPPOSITE: number = 1e-9;

// Intersections of curves, and booleans.

/** Smooth curves that meet at more radians than this cross. At less, they are followed until they have parted. */
export const TRANSVERSAL: number = 1e-3;

/** The longest contact of curves that only touch, as a share of the shorter: that of the fifth order. */
export const LONGEST_TOUCH: number = 0.02;

/** Two edges of a ring are one if what lies between them is at most this share of the shorter. */
export const CONTIGUOUS: number = 1e-6;

// Surfaces and the curves on them. A "feature" is a length over which the surfaces change markedly.

/** Points of a user's surface this close, relative to its size, are one point given twice: on a seam or at a pole. */
export const COINCIDENT: number = 1e-12;

/** Unit normals round a pole that agree this well give it a tangent plane. */
export const SMOOTH_POLE: number = 1e-5;

/** A point may pass a surface's edge by this share of the domain before it counts as outside. */
export const EDGE_SLACK: number = 1e-9;

/** A place where surfaces touch is on an edge if it is within this share of the domain from it, on either side. */
export const EDGE_BAND: number = 1e-6;

/** Points found on a surface within this share of a feature are one, and a branch no larger than that is a point. */
export const SAME_SITE: number = 1e-6;

/** A gradient this small has no direction. Nor has a second derivative this small beside the other principal one. */
export const STATIONARY: number = 1e-7;

/** Surfaces that meet at fewer radians than this, a little way on from where they touch, touch along a curve. */
export const TANGENT_CONTACT: number = 1e-5;

/** Only where surfaces meet at fewer radians than this can a crossing be part of a place where they touch. */
export const GRAZING: number = 0.01;

/** A second derivative this small beside the other principal one, or beside 1 / feature, counts as zero. */
export const DEGENERATE: number = 1e-3;

/** Two tracks at a junction can be one branch if the cosine between each and the chord across it is at least this. */
export const SAME_BRANCH: number = 0.95;
