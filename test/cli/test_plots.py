"""What the SVG plots show."""

from xml.etree import ElementTree

from support import ProgramTest, settings, wave

SVG = "{http://www.w3.org/2000/svg}"


def points(polyline):
    return [tuple(map(float, pair.split(","))) for pair in polyline.get("points").split()]


def origin(path):
    """Where its first move goes."""
    pair = path.get("d")[1:].split("m")[0].split("L")[0]
    return tuple(map(float, pair.split(",")))


class Plots(ProgramTest):
    def plot(self, *arguments, **options):
        report = self.run_json(*arguments, "--plot", "p.svg", **options)
        self.svg = ElementTree.parse(self.folder / "p.svg").getroot()
        self.lines = list(self.svg.iter(SVG + "polyline"))
        self.texts = ["".join(text.itertext()) for text in self.svg.iter(SVG + "text")]
        return report

    def shapes(self, kind):
        return [path for path in self.svg.iter(SVG + "path") if path.get("class") == kind]

    def test_last_step_crosses_the_tolerance(self):
        self.plot("solve", "convdiff2d:12", *settings("Convergence Tolerance=3e-5"))
        (tolerance,) = self.shapes("tolerance")
        before, last = points(self.lines[0])[-2:]
        self.assertTrue(before[1] <= origin(tolerance)[1] <= last[1])
        self.assertEqual(self.shapes("failure"), [])

    def test_failed_run_ends_in_a_cross(self):
        self.plot("solve", "convdiff2d:12", *settings("Maximum Iterations=5"), status=1)
        self.assertEqual(list(map(origin, self.shapes("failure"))), points(self.lines[0])[-1:])
        self.assertIn("Weighted GCRODR (maximum iterations)", self.texts)

    def test_runs_that_time_out_are_marked(self):
        self.plot("compare", "laplace2d:30", "--budget", "1e-9", status=1)
        self.assertEqual(len(self.shapes("failure")), 7)
        self.assertTrue(all(len(points(line)) <= 1 for line in self.lines))
        self.assertIn("Belos BiCGStab (time budget)", self.texts)

    def test_curves_that_coincide_all_show(self):
        # Before a restart, our four methods are the same GMRES.
        self.plot("compare", "convdiff2d:5", "--repeat", 1)
        ours = self.lines[3:]
        self.assertEqual(len({line.get("points") for line in ours}), 1)
        widths = [float(line.get("stroke-width")) for line in ours]
        self.assertEqual(widths, sorted(set(widths), reverse=True))
        markers = list(map(origin, self.shapes("marker")))
        self.assertEqual(len(set(markers)), len(markers))

    def test_sequence_shows_the_cost_of_each_solve(self):
        report = self.plot("compare", "laplace2d:9", "convdiff2d:9", "laplace2d:9", "--repeat", 1)
        self.assertLessEqual({"Operator applies", "Seconds", "Solve"}, set(self.texts))
        self.assertEqual([len(points(line)) for line in self.lines], [3] * 14)
        applies = [s["operator_applies"] for method in report["methods"] for s in method["solves"]]
        heights = [-y for line in self.lines[:7] for _, y in points(line)]
        pairs = sorted(set(zip(applies, heights, strict=True)))
        self.assertEqual([height for _, height in pairs], sorted(set(heights)))

    def test_several_columns_get_bars(self):
        self.write("B", "".join(f"{value!r} 1.5\n" for value in wave(81)))
        self.plot("compare", "laplace2d:9", "--rhs", "B", "--repeat", 1)
        self.assertEqual((len(self.shapes("bar")), self.lines), (14, []))
