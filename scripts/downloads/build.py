"""Builds the downloads: for each platform, an archive with a chronarray program that needs no .NET."""
from __future__ import annotations

import argparse
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

from machine_code import platforms_of

ROOT = Path(__file__).resolve().parents[2]
PROJECT = ROOT / "src/Chronarray.Cli"
PLATFORMS = ["linux-x64", "linux-arm64", "win-x64", "win-arm64", "osx-x64", "osx-arm64"]
CHECKSUMS = "SHA256SUMS"

# Not a single file: Wine 8 can't load one, so it could not be tested.
PUBLISH_PROPERTIES = {
    "Native": "false",
    "SelfContained": "true",
    "PublishReadyToRun": "true",
    # The libraries are the same on every platform, so they are compiled and analysed once, beforehand.
    "BuildProjectReferences": "false",
    "RunAnalyzers": "false",
}

# By system: the program, the native libraries of the runtime and of Skia, and the package with Skia's notices.
SYSTEMS = {
    "linux": ("chronarray", ["libcoreclr.so", "libSkiaSharp.so"], "skiasharp.nativeassets.linux.nodependencies"),
    "win": ("chronarray.exe", ["coreclr.dll", "libSkiaSharp.dll"], "skiasharp.nativeassets.win32"),
    "osx": ("chronarray", ["libcoreclr.dylib", "libSkiaSharp.dylib"], "skiasharp.nativeassets.macos"),
}

# Debugging symbols, the crash dumper, the program under its project's name, and what goes at the top.
LEFT_OUT = re.compile(r".*\.pdb|(createdump|Chronarray\.Cli)(\.exe)?|NOTICES\.md")


def dotnet(*arguments: str | Path) -> None:
    command = ["dotnet", *map(str, arguments), "--configuration", "Release", "--verbosity", "quiet", "--nologo"]
    if subprocess.run(command, cwd=ROOT).returncode != 0:
        sys.exit(f"error: This failed: {' '.join(command)}")


def version() -> str:
    return re.findall("<Version>(.*)</Version>", (ROOT / "Directory.Build.props").read_text(encoding="utf-8"))[0]


def notices_in(package: str) -> Path:
    """The notices in a package that the last restore fetched, for the code of others that it holds."""
    assets = json.loads((ROOT / "artifacts/obj/Chronarray.Cli/project.assets.json").read_text(encoding="utf-8"))
    versions = dict(library.lower().split("/") for library in assets["libraries"])
    for framework in assets["project"]["frameworks"].values():
        for pack in framework.get("downloadDependencies", []):
            versions[pack["name"].lower()] = pack["version"].strip("[]").split(",")[0]

    folders = [Path(cache, package, versions[package]) for cache in assets["packageFolders"]]
    return next(file for folder in folders for file in folder.glob("THIRD-PARTY-NOTICES.*"))


def publish(platform: str, scratch: Path) -> dict[str, Path]:
    """Returns the download's files, by their names in it."""
    program, libraries, skia_package = SYSTEMS[platform.split("-")[0]]
    properties = {**PUBLISH_PROPERTIES, "DownloadProgram": str(scratch / program)}
    options = [f"-p:{name}={value}" for name, value in properties.items()]
    dotnet("publish", PROJECT, "--runtime", platform, "--output", scratch / "lib", *options)

    for path in [scratch / program, *(scratch / "lib" / name for name in libraries)]:
        if platform not in platforms_of(path.read_bytes()):
            sys.exit(f"error: {path.name} can't run on {platform}. Its machine code is another's, or is not signed.")

    built = [path for path in sorted(scratch.rglob("*")) if path.is_file() and not LEFT_OUT.fullmatch(path.name)]
    return {
        **{path.relative_to(scratch).as_posix(): path for path in built},
        "README.txt": Path(__file__).with_name("README.txt"),
        "LICENSE.txt": ROOT / "LICENSE",
        "NOTICES.md": ROOT / "NOTICES.md",
        "notices/dotnet.txt": notices_in(f"microsoft.netcore.app.runtime.{platform}"),
        "notices/aspnetcore.txt": notices_in(f"microsoft.aspnetcore.app.runtime.{platform}"),
        "notices/skia.txt": notices_in(skia_package),
    }


def write_zip(path: Path, folder: str, files: dict[str, Path], compression: int) -> None:
    with zipfile.ZipFile(
        path, "w", zipfile.ZIP_DEFLATED, compresslevel=compression, strict_timestamps=False
    ) as archive:
        for name, source in files.items():
            archive.write(source, f"{folder}/{name}")


def write_tar(path: Path, folder: str, files: dict[str, Path], compression: int) -> None:
    """Modes are set here, not copied, since a Windows disk keeps no executable bit."""
    with tarfile.open(path, "w:gz", compresslevel=compression) as archive:
        for name, source in files.items():
            entry = tarfile.TarInfo(f"{folder}/{name}")
            entry.size = source.stat().st_size
            entry.mtime = int(source.stat().st_mtime)
            entry.mode = 0o755 if name == "chronarray" else 0o644
            with source.open("rb") as content:
                archive.addfile(entry, content)


def build_libraries() -> None:
    dotnet("build", PROJECT.with_name("Chronarray.Workbench"))


def build_archive(platform: str, out: Path, compression: int = 6) -> Path:
    """Call build_libraries first. An earlier archive is replaced only by a whole one."""
    folder = f"chronarray-{version()}-{platform}"
    name, write = (f"{folder}.zip", write_zip) if platform.startswith("win") else (f"{folder}.tar.gz", write_tar)
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        write(Path(scratch, name), folder, publish(platform, Path(scratch, "published")), compression)
        os.replace(shutil.move(Path(scratch, name), out / f".{name}"), out / name)
    return out / name


def write_checksums(out: Path) -> None:
    """Lists every archive of this version in the folder, in the form that sha256sum --check reads."""
    archives = sorted(out.glob(f"chronarray-{version()}-*"))
    archives = [path for path in archives if path.name.endswith((".zip", ".tar.gz"))]
    lines = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in archives]
    (out / CHECKSUMS).write_bytes("".join(lines).encode())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("platforms", nargs="*", metavar="PLATFORM", help=f"{', '.join(PLATFORMS)}. Default: all.")
    parser.add_argument("--out", type=Path, default=ROOT / "artifacts/downloads", help="Default: artifacts/downloads.")
    options = parser.parse_args()
    for platform in options.platforms:
        if platform not in PLATFORMS:
            parser.error(f"{platform} is not a platform. Choose from {', '.join(PLATFORMS)}.")
    if shutil.which("dotnet") is None:
        sys.exit("error: dotnet is not on the PATH. Install the .NET 10 SDK.")

    build_libraries()
    for platform in options.platforms or PLATFORMS:
        archive = build_archive(platform, options.out)
        write_checksums(options.out)
        print(f"{archive} ({archive.stat().st_size / 1e6:.0f} MB)", flush=True)


if __name__ == "__main__":
    main()
