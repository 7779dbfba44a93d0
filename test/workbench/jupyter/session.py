"""The kernel as Jupyter's own client finds it."""
import base64
import os
import signal
import struct
import subprocess
import sys
import time
import unittest

from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session

WAIT = 60
WIDGET = "application/vnd.jupyter.widget-view+json"


class Frontend(unittest.TestCase):
    """Keeps displays and widgets as a notebook does."""

    @classmethod
    def setUpClass(cls):
        cls.manager, cls.client = start_new_kernel(kernel_name="curvesmith")
        cls.displays, cls.models = {}, {}

    @classmethod
    def tearDownClass(cls):
        cls.client.stop_channels()
        cls.manager.shutdown_kernel(now=True)

    def hear(self, parent, until=lambda message: message["content"].get("execution_state") == "idle"):
        outputs = []
        while True:
            message = self.client.get_iopub_msg(timeout=WAIT)
            kind, content = message["msg_type"], message["content"]
            if message["parent_header"].get("msg_id") != parent:
                continue
            if kind == "comm_open":
                self.models[content["comm_id"]] = content["data"]["state"]
            elif kind == "comm_msg":
                self.models[content["comm_id"]].update(content["data"]["state"])
            elif kind == "comm_close":
                self.models.pop(content["comm_id"], None)
            elif kind == "update_display_data":
                self.displays[content["transient"]["display_id"]].update(content)
            elif kind in ("stream", "display_data", "execute_result", "error"):
                outputs.append(content)
                self.displays[content.get("transient", {}).get("display_id")] = content
            if until(message):
                return outputs

    def reply(self, parent):
        while (message := self.client.get_shell_msg(timeout=WAIT))["parent_header"]["msg_id"] != parent:
            pass
        return message["content"]

    def cell(self, code, **options):
        parent = self.client.execute(code, **options)
        outputs = self.hear(parent)
        return self.reply(parent), outputs

    def texts(self, outputs):
        return [each.get("text") or each["data"]["text/plain"] for each in outputs if WIDGET not in each.get("data", {})]

    def shows(self, code, *wanted):
        reply, outputs = self.cell(code)
        self.assertEqual(reply["status"], "ok", reply)
        self.assertEqual(self.texts(outputs), list(wanted))
        return outputs

    def start(self, code):
        """Returns once the cell has printed, and so is running."""
        parent = self.client.execute(code)
        self.hear(parent, lambda message: message["msg_type"] == "stream")
        return parent

    def send(self, kind, content, **more):
        message = self.client.session.msg(kind, content, **more)
        self.client.shell_channel.send(message)
        return message["header"]["msg_id"]

    def widget(self, label):
        return [key for key, state in self.models.items() if state.get("description") == label][-1]

    def turn(self, label, **state):
        self.models[self.widget(label)].update(state)
        self.hear(self.send("comm_msg", {"comm_id": self.widget(label), "data": {"method": "update", "state": state}}))


class Kernel(Frontend):
    def test_all_that_works_at_the_prompt(self):
        with open("half.ts", "w") as file:
            file.write("export const half = (x: number): number => x / 2;")
        self.shows('import { half } from "./half"\nconst r: number = await Promise.resolve(8)')
        self.shows("const r = 6\nhalf(r)", "3")
        self.shows("_ + copious(form: 63, [[0, 0], [4, 0], [4, 3]]).length()", "15")
        self.shows("const wire = path([0, 0]).lineTo([3, 0])")
        self.cell(".lineTo([3, 4])")
        self.shows("wire.length()", "7")
        self.assertIn("Fitting", self.texts(self.cell("help")[1])[0])

    def test_outputs_keep_their_order(self):
        code = 'console.log(1); show("<b>"); process.stdout.write("a"); process.stdout.write("b"); console.error(2); 3'
        outputs = self.shows(code, "1\n", "<b>", "ab", "2\n", "3")
        self.assertEqual([each.get("name") for each in outputs], ["stdout", None, "stdout", "stderr", None])
        self.assertIn("<td>&#60;b&#62;</td>", self.cell('[{ name: "<b>" }]')[1][0]["data"]["text/html"])
        self.assertEqual(self.cell("console.log(1); 2", silent=True)[1], [])
        printed = self.texts(self.cell("for (let i = 0; i < 50000; i++) console.log(i)")[1])
        self.assertEqual("".join(printed).split(), [str(i) for i in range(50000)])

    def test_a_figure_is_an_svg_and_a_png_of_its_size(self):
        [figure] = self.cell("circle([0, 0], 1).plot({ width: 400 })")[1]
        self.assertIn('width="400"', figure["data"]["image/svg+xml"])
        self.assertEqual(struct.unpack(">I", base64.b64decode(figure["data"]["image/png"])[16:20]), (800,))
        self.assertEqual(figure["metadata"]["image/png"]["width"], 400)
        [unlettered] = self.cell('plot(circle([0, 0], 1), { title: "\U00010000" })')[1]
        self.assertIn("\U00010000", unlettered["data"]["image/svg+xml"])

    def test_an_error_points_at_the_users_lines(self):
        first = self.cell("type R = number;\nconst bad = (r: R) => line([0, 0], [r, NaN]);")[0]["execution_count"]
        reply = self.cell("1;\n\nbad(2)")[0]
        self.assertEqual(reply["ename"], "CurveError")
        self.assertRegex(reply["traceback"][1], rf"In\[{first}\]:2: const bad")
        self.assertRegex(reply["traceback"][2], rf"In\[{first + 1}\]:3: bad\(2\)")
        self.assertIn("Did you mean circle?", self.cell("cirle")[0]["evalue"])
        self.assertIn("process.exit", self.cell("process.exit(0)")[0]["evalue"])
        self.assertIn("late", self.texts(self.cell('void Promise.reject(new Error("late"))')[1])[0])

    def test_a_failure_drops_the_cells_that_wait(self):
        for stops, status in [(True, "aborted"), (False, "ok")]:
            self.client.execute("await new Promise((go) => setTimeout(go, 300)); nothing", stop_on_error=stops)
            self.assertEqual(self.reply(self.client.execute("1"))["status"], status)
        self.shows("2", "2")

    def test_completion_and_help_count_in_code_points(self):
        code = '"\U0001f600"\nconst rim = circle([0, 0],\n  2)\nrim.curvatureE + 1'
        reply = self.reply(self.client.complete(code, len(code) - 4))
        self.assertEqual(reply["matches"], ["curvatureExtrema"])
        self.assertEqual(code[reply["cursor_start"] : reply["cursor_end"]], "curvatureE")
        self.shows("const speed = 5, twice = (x) => 2 * x")
        for marked, wanted in [
            ('"\U0001f600"; spi|ral', "spiral("),
            ("circle([0, 0], |", "circle(center"),
            ("circle([0, 0], 1).point(dist|ance: 2)", "Curve.point("),
            ("interp(unknown).fit(|)", "Interp.fit("),
            ("unknown.trim(|", "Curve.trim("),
            ("spe|ed", "speed = 5"),
            ("twice(|", "2 * x"),
        ]:
            reply = self.reply(self.client.inspect(marked.replace("|", ""), marked.index("|")))
            self.assertIn(wanted, reply["data"].get("text/plain", ""), marked)
        self.assertFalse(self.reply(self.client.inspect("unknown"))["found"])

    def test_an_interrupt_keeps_the_variables(self):
        self.shows("const kept = 41")
        for endless in [
            "for (;;) try { for (;;); } catch {}",
            "for (;;) console.log(1)",
            "await new Promise(() => {})",
            "await (async () => { await new Promise(setImmediate); for (;;); })()",
            "await new Promise(() => setTimeout(() => { for (;;); }))",
            *["for (;;) await 0"] * 12,
        ]:
            parent = self.start(f'console.log("in"); {endless}')
            self.manager.interrupt_kernel()
            self.hear(parent)
            self.assertEqual(self.reply(parent)["ename"], "Interrupted", endless)
            self.shows("await new Promise((go) => setTimeout(go, 1, kept + 1))", "42")

    def test_a_signal_interrupts_too_and_is_harmless_between_cells(self):
        self.manager.signal_kernel(signal.SIGINT)
        time.sleep(0.2)
        parent = self.start('const before = 7; console.log("in"); for (;;);')
        self.manager.signal_kernel(signal.SIGINT)
        self.assertEqual(self.reply(parent)["ename"], "Interrupted")
        self.shows("before", "7")

    def test_the_heart_beats_during_a_computation(self):
        parent = self.start('console.log("in"); for (;;);')
        with self.manager.connect_hb() as heart:
            heart.send(b"ping")
            self.assertTrue(heart.poll(WAIT * 1000))
            self.assertEqual(heart.recv(), b"ping")
        self.manager.interrupt_kernel()
        self.reply(parent)

    def test_only_new_and_rightly_signed_messages_count(self):
        self.shows("let runs = 0")
        content = {"code": "runs++", "silent": True}
        frames = lambda session: session.serialize(session.msg("execute_request", content))
        good, last = frames(self.client.session), self.client.session.msg("kernel_info_request")
        with self.manager.connect_shell() as shell:
            for each in [frames(Session(key=b"other")), frames(Session(key=b"")), [b"junk"], good, good]:
                shell.send_multipart(each)
            self.client.session.send(shell, last)
            kinds = [self.client.session.recv(shell, mode=0)[1]["msg_type"] for _ in range(2)]
        self.assertEqual(kinds, ["execute_reply", "kernel_info_reply"])
        self.shows("runs", "1")

    @unittest.skipUnless(sys.platform == "linux", "reads /proc")
    def test_it_listens_only_where_it_was_told(self):
        pid, info = self.manager.provisioner.pid, self.manager.get_connection_info()
        own = {os.readlink(f"/proc/{pid}/fd/{name}") for name in os.listdir(f"/proc/{pid}/fd")}
        rows = []
        for table in filter(os.path.exists, [f"/proc/{pid}/net/tcp", f"/proc/{pid}/net/tcp6"]):
            with open(table) as file:
                rows += [line.split() for line in file]
        listening = {row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in own}
        self.assertEqual(listening, {f"0100007F:{info[key]:04X}" for key in info if key.endswith("_port")})

    def test_widgets_run_their_cell_again(self):
        code = """console.log("first");
            const size = slider("size", { min: 1, max: 9, value: 5 }), n = choice("n", [2, 3]), isNegative = toggle("negative");
            (isNegative ? -n : n) * size"""
        outputs = self.shows(code, "first\n", "size = 5, n = 2, negative = off", "10")
        box = self.models[outputs[1]["data"][WIDGET]["model_id"]]
        kinds = [self.models[child.removeprefix("IPY_MODEL_")]["_model_name"] for child in box["children"]]
        self.assertEqual(kinds, ["FloatSliderModel", "DropdownModel", "CheckboxModel"])
        self.turn("size", value=7.000000000000001)
        self.turn("n", index=1)
        self.turn("negative", value=True)
        self.assertEqual(self.texts(outputs), ["first\n", "size = 7, n = 3, negative = on", "-21"])
        self.shows("[size, _].join()", "7,-21")
        self.assertIn(self.widget("size"), self.reply(self.client.comm_info("jupyter.widget"))["comms"])

    def test_a_run_again_does_not_build_on_the_last(self):
        self.shows("let total = 10; 100", "100")
        outputs = self.shows('total *= slider("k", { max: 9, value: 1 }); total + _', "k = 1", "110")
        self.shows("5", "5")
        for k in [2, 3]:
            self.turn("k", value=k)
        self.assertEqual(self.texts(outputs), ["k = 3", "130"])
        self.shows("_", "5")

    def test_a_run_again_starts_from_what_was_set_afresh(self):
        self.shows("let width = 10")
        outputs = self.shows('width *= slider("times", { max: 9, value: 2 })', "times = 2", "20")
        for code, times, wanted in [("width += 1", 3, "30"), ("let width = 100", 4, "400"), ("0", 5, "500")]:
            self.cell(code)
            self.turn("times", value=times)
            self.assertEqual(self.texts(outputs)[1], wanted)

    def test_a_method_may_follow_comments_and_blank_lines(self):
        self.shows("const bar = path([0, 0]).lineTo([3, 0])")
        self.cell("// Up.\n/* By 4. */\n.lineTo([3, 4])")
        self.shows("\n.length()", "7")
        self.shows("bar.length()", "7")

    def test_the_consoles_other_methods(self):
        self.shows('console.group("g"); console.log("a\\nb"); console.groupEnd(); console.log("c")', "g\n  a\n  b\nc\n")
        self.shows('console.assert(true); console.assert(false, "%d", 2)', "Assertion failed: 2\n")
        self.shows('console.table([{ a: 1, b: 2 }], ["b"])', "b\n2\n")
        self.shows("console.dir({ a: { b: 1 } }, { depth: 0 })", "{ a: [Object] }")

    def test_an_interrupt_reaches_a_cell_that_has_not_started(self):
        self.start('setTimeout(() => { console.log("in"); for (const end = Date.now() + 700; Date.now() < end; ); }, 50); void 0')
        parent = self.client.execute("for (;;);")
        time.sleep(0.2)
        self.manager.interrupt_kernel()
        self.assertEqual(self.reply(parent)["ename"], "Interrupted")

    def test_outputs_and_controls_may_come_and_go(self):
        code = """const count = slider("count", { max: 3, step: 1, value: 1 });
            if (count === 2) throw new Error("<two>");
            if (count > 0) slider("inner", { max: count, value: 1 });
            for (let i = 0; i < count; i++) show(`<${i}>`);"""
        outputs = self.shows(code, "count = 1, inner = 1", "<0>")
        self.turn("count", value=3)
        self.assertEqual(self.texts(outputs), ["count = 3, inner = 1", "<0>\n<1>\n<2>"])
        self.assertIn("&#60;2&#62;", outputs[-1]["data"]["text/html"])
        self.assertEqual(self.models[self.widget("inner")]["max"], 3)
        self.turn("count", value=2)
        self.assertRegex(self.texts(outputs)[1], r"^Error: <two>\n  In\[\d+\]:2")
        self.assertTrue(self.widget("inner"))
        self.turn("count", value=0)
        self.assertEqual(self.texts(outputs), ["count = 0", ""])
        self.assertRaises(IndexError, self.widget, "inner")

    def test_a_cell_that_runs_anew_closes_its_old_widgets(self):
        for _ in range(2):
            self.hear(self.send("execute_request", {"code": 'toggle("once")'}, metadata={"cellId": "a"}))
        self.assertEqual([state.get("description") for state in self.models.values()].count("once"), 1)


class Life(Frontend):
    def test_an_interrupt_while_libraries_load_leaves_them_whole(self):
        for delay in [0.1, 0.2, 0.3]:
            parent = self.start('console.log("in"); show(circle([0, 0], 1).plot()); for (;;);')
            time.sleep(delay)
            self.manager.interrupt_kernel()
            self.assertEqual(self.reply(parent)["ename"], "Interrupted")
        self.assertIn("image/png", self.cell("circle([0, 0], 1).plot()")[1][0]["data"])

    def test_restart_and_shutdown(self):
        self.shows("const old = 1")
        for code in [None, 'console.log("in"); setInterval(() => {}, 9); for (;;);']:
            process = self.manager.provisioner.process
            if code:
                self.start(code)
            self.manager.restart_kernel()
            self.assertEqual(process.returncode, 0)
            self.client.wait_for_ready(WAIT)
            self.shows("typeof old", "undefined")

    def test_a_port_that_is_taken_is_named(self):
        command = [part.format(connection_file=self.manager.connection_file) for part in self.manager.kernel_spec.argv]
        second = subprocess.run(command, capture_output=True, text=True, timeout=WAIT)
        self.assertEqual(second.returncode, 1)
        self.assertRegex(second.stderr, rf"^error: The kernel cannot listen at tcp://127.0.0.1:{self.manager.shell_port}: .*\n$")


if __name__ == "__main__":
    unittest.main()
