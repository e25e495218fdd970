"""What programs and saved calculations of a release rely on, as plain data."""

import gzip
import json
from pathlib import Path

from drf_spectacular.generators import SchemaGenerator

from calculations import kinds
from calculations.quantities import QUANTITIES
from calculations.text import for_storage


def routes():
    """Each operation's parameters and the paths of its JSON keys; `required` are those that a request must give."""
    schema = SchemaGenerator().get_schema(public=True)

    def keys(node, path, seen=()):
        if "$ref" in node:
            if (name := node["$ref"].rpartition("/")[2]) not in seen:
                yield from keys(schema["components"]["schemas"][name], path, (*seen, name))
            return
        for name, inner in node.get("properties", {}).items():
            yield f"{path}.{name}", name in node.get("required", ())
            yield from keys(inner, f"{path}.{name}", seen)
        inners = [node.get("items"), node.get("additionalProperties")]
        for inner in [*inners, *(part for word in ("anyOf", "oneOf", "allOf") for part in node.get(word, ()))]:
            if isinstance(inner, dict):
                yield from keys(inner, path, seen)

    def of_body(body, path):
        return [key for media in body.get("content", {}).values() for key in keys(media.get("schema", {}), path)]

    def described(operation):
        taken = [(f"?{p['name']}", p.get("required", False)) for p in operation.get("parameters", ())]
        taken += of_body(operation.get("requestBody", {}), "request")
        given = [key for status, body in operation["responses"].items() for key in of_body(body, status)]
        return {"keys": sorted({key for key, _ in taken + given}), "required": sorted({k for k, must in taken if must})}

    return {f"{method} {path}": described(op) for path, ops in schema["paths"].items() for method, op in ops.items()}


def studies():
    """Each kind's example as it was sent, and as a study stores its case and result."""
    return {
        kind.name: {
            "example": kind.example,
            "case": for_storage(kind.case_type.parse(kind.example)),
            "result": for_storage(kind.run(kind.example)),
        }
        for kind in kinds.every()
    }


def units():
    return {key: quantity.unit for key, quantity in QUANTITIES.items()}


def write(folder):
    (Path(folder) / "surface.json.gz").write_bytes(
        gzip.compress(json.dumps({"routes": routes(), "studies": studies(), "units": units()}).encode())
    )


def read(path):
    return json.loads(gzip.decompress(path.read_bytes()))
