"""Reads from a program's or a library's header which platforms can load it."""
from __future__ import annotations

import struct

ELF_MACHINES = {62: "linux-x64", 183: "linux-arm64"}
PE_MACHINES = {0x8664: "win-x64", 0xAA64: "win-arm64"}
MACH_O_PROCESSORS = {0x01000007: "osx-x64", 0x0100000C: "osx-arm64"}

MACH_O_HEADER_BYTES = 32
LC_CODE_SIGNATURE = 0x1D
SIGNATURE_MAGIC = b"\xfa\xde\x0c\xc0"


def platforms_of(content: bytes) -> list[str]:
    """Empty for any other file. Only a universal library of macOS has more than one."""
    if content.startswith(b"\x7fELF"):
        platform = ELF_MACHINES.get(struct.unpack_from("<H", content, 18)[0])
    elif content.startswith(b"MZ"):
        (header,) = struct.unpack_from("<I", content, 0x3C)
        platform = PE_MACHINES.get(struct.unpack_from("<H", content, header + 4)[0])
    elif content.startswith(b"\xcf\xfa\xed\xfe"):
        platform = MACH_O_PROCESSORS.get(struct.unpack_from("<I", content, 4)[0])
        # macOS on Arm kills a program that has no signature.
        if platform == "osx-arm64" and not is_signed(content):
            platform = None
    elif content.startswith(b"\xca\xfe\xba\xbe"):
        return [platform for part in parts_of(content) for platform in platforms_of(part)]
    else:
        platform = None
    return [platform] if platform else []


def parts_of(universal: bytes) -> list[bytes]:
    (count,) = struct.unpack_from(">I", universal, 4)
    places = [struct.unpack_from(">II", universal, 16 + 20 * index) for index in range(count)]
    return [universal[start:][:size] for start, size in places]


def is_signed(mach_o: bytes) -> bool:
    """Whether a load command points at a signature that ends the file, so that nothing was added after signing."""
    (count,) = struct.unpack_from("<I", mach_o, 16)
    offset = MACH_O_HEADER_BYTES
    for _ in range(count):
        command, command_size, start, size = struct.unpack_from("<4I", mach_o, offset)
        if command == LC_CODE_SIGNATURE:
            return mach_o.startswith(SIGNATURE_MAGIC, start) and start + size == len(mach_o)
        offset += command_size
    return False
