"""Ctrl+C in Python, as a notebook gives it (to Python alone) and as a terminal does (to the tool as well)."""
from __future__ import annotations

import _thread
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any, Callable
from unittest import mock

import chronarray
from support import SPEC, UNIFORM, FolderTest

# The time limit only keeps a failing test from running for ever.
ENDLESS: dict[str, Any] = {"evaluations": 10**9, "threads": 1, "time_limit": 60}


class InterruptTests(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        # A background job starts with SIGINT ignored.
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))

    def has_printed(self, words: str) -> bool:
        return any(words.encode() in path.read_bytes() for path in self.temporary.glob("*/stderr"))

    def assert_interrupted(self, call: Callable[[], object], *cues: str) -> Any:
        """Presses Ctrl+C when the tool prints each cue, and returns the result so far."""
        started: list[subprocess.Popen[bytes]] = []
        ended = threading.Event()
        start = subprocess.Popen

        def start_and_note(*arguments: Any, **options: Any) -> Any:
            started.append(start(*arguments, **options))
            return started[-1]

        def press() -> None:
            for cue in cues:
                while not ended.wait(0.05) and not self.has_printed(cue):
                    continue
                if not ended.wait(0.5):
                    _thread.interrupt_main()

        presser = threading.Thread(target=press)
        presser.start()
        try:
            with mock.patch("subprocess.Popen", start_and_note), self.assertRaises(chronarray.Interrupted) as caught:
                call()
        finally:
            ended.set()
            presser.join()
            self.assertNotIn(None, [process.returncode for process in started])
        return caught.exception.result

    def test_a_search_keeps_its_best_design(self):
        result = self.assert_interrupted(lambda: chronarray.synthesize(SPEC, method="de", **ENDLESS), "Searching")

        self.assertEqual("interrupted", result.figures["stop_reason"])
        self.assertAlmostEqual(result.figures["margin_db"], chronarray.analyze(result).figures["margin_db"], 9)

    def test_a_front_keeps_its_points(self):
        over = ["sll_db", "sbl_db"]
        front = self.assert_interrupted(lambda: chronarray.front(SPEC, over, method="nsga2", **ENDLESS), "Searching")

        self.assertEqual("interrupted", front.figures["stop_reason"])
        self.assertEqual(len(front.designs), len(front.table["sll_db"]))

    def test_a_second_press_ends_a_tool_that_will_not_stop_and_gives_no_stale_result(self):
        chronarray.synthesize(SPEC, evaluations=20, out="run")
        Path("synthesize").write_text(
            "import signal, sys, time\n"
            "for number in signal.SIGINT, signal.SIGTERM:\n"
            "    signal.signal(number, lambda *_: print('Stopped.', file=sys.stderr, flush=True))\n"
            "print('Searching.', file=sys.stderr, flush=True)\n"
            "time.sleep(60)\n"
            "open('ran-to-its-end', 'w')\n"
        )

        def call() -> object:
            return chronarray.synthesize(SPEC, out="run", tool=sys.executable)

        self.assertIsNone(self.assert_interrupted(call, "Searching", "Stopped"))
        self.assertFalse(Path("ran-to-its-end").exists())

    def test_another_exception_ends_the_tool_too(self):
        def time_out(*_: object) -> None:
            raise TimeoutError

        signal.signal(signal.SIGINT, time_out)
        with self.assertRaises(TimeoutError):
            self.assert_interrupted(lambda: chronarray.tolerance(UNIFORM, phase_deg=1, trials=10**5, threads=1), "")

    if sys.platform != "win32":

        def test_a_terminal_s_signal_reaches_both_and_counts_once(self):
            script = (
                "import chronarray\n"
                f"try: chronarray.synthesize({SPEC}, method='de', **{ENDLESS})\n"
                "except chronarray.Interrupted as stop: print(len(stop.result.design['start']))"
            )
            with subprocess.Popen(
                [sys.executable, "-c", script], stdout=subprocess.PIPE, start_new_session=True
            ) as job:
                while job.poll() is None and not self.has_printed("Searching"):
                    time.sleep(0.05)
                os.killpg(job.pid, signal.SIGINT)
                self.assertEqual(b"8\n", job.communicate()[0])

            with self.assertRaises(ProcessLookupError):
                os.killpg(job.pid, 0)
