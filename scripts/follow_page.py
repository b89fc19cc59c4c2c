"""Follows a page of the manual as a reader would, in the working folder. Fails where the page and the product disagree.

  follow_page.py PAGE.md [COMMAND_THAT_WAS_RUN_ALREADY...]

A toml, csv or nec block is saved under the name in its first line. Each command of an sh block is run, and must end
with status 0 or the one that its comment names. Each line of a text block must be in the output of the sh block before
it, wherever that output wraps and however its columns are spaced.
"""
import os
import re
import signal
import subprocess
import sys
import urllib.request
from collections.abc import Sequence
from pathlib import Path


def blocks_of(page: str) -> list[tuple[str, str]]:
    """The language and the text of each fenced block."""
    return re.findall(r"^```(\w*)\n(.*?)^```", page, re.MULTILINE | re.DOTALL)


def run(line: str, folder: Path) -> str:
    named = re.search(r"# exit status (\d+)", line)
    done = subprocess.run(
        ["bash", "-c", line], cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    )
    if done.returncode != (int(named[1]) if named else 0):
        sys.exit(f"{done.stdout}\n`{line}` ended with status {done.returncode}.")
    return done.stdout


def serve(line: str, folder: Path) -> str:
    """A server never ends, so its first page is fetched and it is stopped."""
    with subprocess.Popen(
        ["bash", "-c", line],
        cwd=folder,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
        env={**os.environ, "BROWSER": "true"},
    ) as server:
        try:
            greeting = next(iter(server.stdout or []), "")
            address = re.search(r"http://127\.0\.0\.1:\d+/", greeting)
            if not address:
                sys.exit("It gave no address.")
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address[0], timeout=60) as page:
                if b"Chronarray" not in page.read():
                    sys.exit("It served another page.")
            return greeting
        finally:
            os.killpg(server.pid, signal.SIGTERM)


def on_one_line(text: str) -> str:
    return " ".join(text.split())


def follow(blocks: list[tuple[str, str]], folder: Path, already_run: Sequence[str] = ()) -> None:
    output = ""
    for language, text in blocks:
        if language in ("toml", "csv", "nec") and (name := re.match(rf"(?:#|CM) ([\w-]+\.{language})\n", text)):
            (folder / name[1]).write_text(text, encoding="utf-8")
        elif language == "sh":
            output = ""
            for line in text.replace("\\\n", "").splitlines():
                if line.partition("#")[0].strip() not in already_run:
                    print(f"$ {line}\n", end="", flush=True)
                    output += serve(line, folder) if line.startswith("chronarray serve") else run(line, folder)
        elif language == "text":
            if missing := [line for line in text.splitlines() if on_one_line(line) not in on_one_line(output)]:
                sys.exit(f"{output}\nThe page promises: {missing[0]}")
        else:
            sys.exit(f"This block can't be followed:\n{text}")


if __name__ == "__main__":
    page_blocks = blocks_of(Path(sys.argv[1]).read_text(encoding="utf-8"))
    if not page_blocks:
        sys.exit(f"{sys.argv[1]} has nothing to follow.")
    follow(page_blocks, Path.cwd(), sys.argv[2:])
