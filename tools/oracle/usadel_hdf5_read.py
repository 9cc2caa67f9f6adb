"""Prints as JSON what h5py finds in a file of @num/usadel, for hdf5.test.ts. Usage: usadel_hdf5_read.py file.h5"""
import json
import sys
import zlib

import h5py
import numpy as np


def describe(dataset):
    assert dataset.chunks is None, dataset.name
    value = np.asarray(dataset[()])
    assert zlib.crc32(value.tobytes()) == dataset.attrs["crc32"], dataset.name
    if value.dtype.kind == "S":
        return {"text": value.item().decode()}
    parts = {"re": value.real, "im": value.imag} if value.dtype.kind == "c" else {"data": value}
    lists = {key: [None if np.isnan(entry) else entry for entry in part.ravel().tolist()] for key, part in parts.items()}
    return {"dtype": value.dtype.name, "shape": value.shape, **lists}


def visit(name, node):
    found[name] = describe(node) if isinstance(node, h5py.Dataset) else {}
    found[name]["pickletype"] = node.attrs.get("pickletype", b"").decode()


found = {}
with h5py.File(sys.argv[1], "r") as file:
    file.visititems(visit)
print(json.dumps(found))
