#!/usr/bin/env python3
"""Write a datasheet as a PDF: a binary EDID's table, under a slanted watermark.

Usage: make-pdf.py EDID PARTS >FILE.pdf. Each page has so many parts side by side; with 0 the
pages have no text at all, like a scan.
"""

import sys
from pathlib import Path

ROWS = 43
FIELDS = ["Header", "Pixel clock 49.8 MHz", "Timing 2, upper 4 bits", "Flag", "Checksum"]


def show(x: int, y: int, text: str) -> str:
    return f"BT /F 8 Tf {x} {y} Td ({text}) Tj ET\n"


def page(edid: bytes, first: int, parts: int) -> str:
    out = "BT /F 40 Tf .7 .7 -.7 .7 60 250 Tm (CONFIDENTIAL 2009 A1 B2) Tj ET\n"
    out += show(40, 800, "Product specification, revision 1") + show(290, 30, f"{first // ROWS + 20} of 30")
    for at in range(first, min(first + parts * ROWS, len(edid))):
        part, row = divmod(at - first, ROWS)
        x, y = 30 + 185 * part, 760 - 16 * row
        field = FIELDS[0 if at < 8 else at % len(FIELDS)]
        out += show(x, y, f"{at:02X}") + show(x + 24, y, field)
        out += show(x + 124, y, f"{edid[at]:02X}") + show(x + 148, y, str(edid[at]))
    return out


def document(pages: list[str]) -> str:
    kids = " ".join(f"{4 + 2 * i} 0 R" for i in range(len(pages)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} /MediaBox [0 0 595 842] >>",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>",
    ]
    for content in pages:
        resources = "<< /Font << /F 3 0 R >> >>"
        objects.append(f"<< /Type /Page /Parent 2 0 R /Resources {resources} /Contents {len(objects) + 2} 0 R >>")
        objects.append(f"<< /Length {len(content)} >>\nstream\n{content}endstream")
    body, index = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, text in enumerate(objects, 1):
        index += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{text}\nendobj\n"
    count = len(objects) + 1
    return f"{body}xref\n0 {count}\n{index}trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{len(body)}\n%%EOF\n"


def main() -> None:
    edid, parts = Path(sys.argv[1]).read_bytes(), int(sys.argv[2])
    pages = [page(edid, first, parts) for first in range(0, len(edid), parts * ROWS)] if parts else [""]
    sys.stdout.write(document(pages))


if __name__ == "__main__":
    main()
