// Two columns of a journal
// A measured cam beside its drawing, and its curvature, as one figure 174 mm wide. The page's options hold for all its
// panels, which are lettered for the caption.
import { figure, interp, parametric, plotCurvature, plotDeviation } from "curvesmith";

const polar = (angle: number, radius: number): number[] => [radius * Math.cos(angle), radius * Math.sin(angle)];
const lift = (angle: number): number => 20 + 8 * Math.exp(-3 * (1 - Math.cos(angle - 0.5)));
const cam = parametric((t) => polar(t, lift(t)), [0, 2 * Math.PI]).with({ units: "mm" });

// The probe finds wear on one flank, and has noise of its own.
const wear = (angle: number): number => 0.07 * Math.exp(-12 * (angle - 1.2) ** 2);
const angles = Array.from({ length: 72 }, (_, i) => (i * Math.PI) / 36);
const probed = angles.map((angle, i) => polar(angle, lift(angle) - wear(angle) + 0.008 * Math.sin(i * i)));
const worn = interp(probed, { closed: true }).smooth();

const options = { tolerance: 0.04, labels: ["probed", "drawing"] };
const graphs = [
  plotDeviation(probed, cam, { ...options, panels: ["error"], yLabel: "wear" }),
  plotCurvature([worn, cam], { labels: ["probed", "drawing"] }),
];
figure([plotDeviation(probed, cam, { ...options, panels: ["curve"] }), figure(graphs, { columns: 1 })], {
  width: "174mm",
  fontSize: 8,
  theme: "print",
  letters: true,
}).save(process.argv[2] ?? "spread.svg");
