"""The Python examples of the manual and of the package's readme."""
import contextlib
import io
import re
from typing import Any

from support import ROOT, FolderTest


class ManualTests(FolderTest):
    def assert_follows(self, page: str) -> str:
        """Runs the page's examples in order. A text block is what the example before it prints."""
        text = (ROOT / page).read_text(encoding="utf-8")
        names: dict[str, Any] = {}
        printed = io.StringIO()
        for language, block in re.findall(r"^```(python|text)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
            if language == "text":
                self.assertEqual(block, printed.getvalue())
            else:
                with contextlib.redirect_stdout(io.StringIO()) as printed:
                    exec(compile(block, page, "exec"), names)
        self.assertIn("result", names)
        return printed.getvalue()

    def test_the_manual(self):
        self.assert_follows("docs/python.md")

    def test_the_readme(self):
        self.assertRegex(self.assert_follows("bindings/python/README.md"), "^True -2")
