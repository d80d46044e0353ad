"""Prints an ABI description without the fields that were appended since an older one.

Only the structs that carry their own size may grow. libabigail's own rule for this,
has_data_member_inserted_at, also hides changes to the fields before the end.
"""

import argparse
from itertools import product
from xml.etree import ElementTree

GROWING_STRUCTS = ("logfunnel_config", "logfunnel_mpi_config", "logfunnel_request",
                   "logfunnel_stats")


def definitions(corpus: ElementTree.Element, name: str) -> list[ElementTree.Element]:
    return corpus.findall(f".//class-decl[@name='{name}'][@size-in-bits]")


def trim(struct: ElementTree.Element, bits: int) -> None:
    for member in struct.findall("data-member"):
        if int(member.attrib["layout-offset-in-bits"]) >= bits:
            struct.remove(member)
    struct.set("size-in-bits", str(min(bits, int(struct.attrib["size-in-bits"]))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old")
    parser.add_argument("new")
    paths = parser.parse_args()
    old, new = (ElementTree.parse(path).getroot() for path in (paths.old, paths.new))
    for name in GROWING_STRUCTS:
        for recorded, struct in product(definitions(old, name), definitions(new, name)):
            trim(struct, int(recorded.attrib["size-in-bits"]))
    print(ElementTree.tostring(new, encoding="unicode"))


if __name__ == "__main__":
    main()
