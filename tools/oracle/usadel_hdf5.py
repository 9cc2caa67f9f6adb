"""Writes, with h5py, a small file in usadel1's layout, and one whose groups store a geometry in unusual ways."""
import h5py
import numpy as np

from fixtures import ROOT

FOLDER = ROOT / "packages/usadel/test/fixtures"
GEOMETRY = {
    "x": [0, 0.25, 1.0],
    "t_type": [0x100 + 8, 7, 9, 5, 1],
    "t_delta": [3.0, 9, 0, 0, 0],
    "t_phase": [0.5, 0, 0, 0, 0],
    "t_inelastic": [0.25, 0, 0, 0, 0],
    "t_spinflip": [0.0, 0, 0, 0, 0],
    "t_t": [1.0, 2, 0, 0, 1],
    "t_mu": [0.0, 4, 0, 0, -1],
    "t_resistance": [0.5, 1.5, 2.5, 0, 7],
    "w_type": [1, 0, 0],
    "w_ends": [[0, 2], [2, 1], [4, 3]],
    "w_length": [1.0, 2, 3],
    "w_conductance": [4.0, 5, 6],
    "w_inelastic": [0.125, 0, 0],
    "w_spinflip": [0.0, 0.75, 0],
    "w_phase_jump": [0.0, 1.25, 0],
    "w_delta": [[3.0, 2, 1], [0, 0, 0], [0, 0, 0]],
    "w_phase": [[0.5, 0.5, 0.5], [0, 0, 0], [0, 0, 0]],
    "coupling_lambda": [[0.25, 0.25, 0.25], [0, 0, 0], [0, 0, 0]],
    "omega_D": [[50.0, 50, 50], [0, 0, 0], [0, 0, 0]],
}


def mark(node, pickletype, **others):
    node.attrs["pickletype"] = np.bytes_(pickletype)
    node.attrs.update(others)
    return node


def put(group, name, value, pickletype="NP"):
    return mark(group.create_dataset(name, data=value), pickletype)


def refer(group, name, target):
    mark(group.create_group(name), "RR", target=np.bytes_(target))


def instance(file, name, cls):
    group = mark(file.create_group(name), "R", has_reduce_content=1)
    put(group, "__/cls", np.frombuffer(cls.encode(), np.uint8), "c")
    mark(put(group, "__/args", np.int8([0])), "t", empty=1)
    return group


def write_sample(file):
    """Entry k of an array is a simple function of k, which the tests know."""
    file.attrs["hdf5pickle_protocol"] = 1
    geometry = instance(file, "geometry", "usadel1.solver\nGeometry")
    for name, value in GEOMETRY.items():
        put(geometry, name, value)
    put(geometry, "nwire", np.int32(3), "I")
    put(geometry, "nnode", np.int32(5), "I")

    k = np.arange(27.0).reshape(3, 3, 3)
    # A reader that unpickles would call what this names.
    spectral = instance(file, "spectral", "os\nabort")
    put(spectral, "E", [0.5, 2, 90])
    put(spectral, "x", [0, 0.5, 1])
    put(spectral, "ne", np.int32(3), "I")
    refer(spectral, "nwire", "/spectral/ne")
    refer(spectral, "nx", "/spectral/ne")
    put(spectral, "a", (k - 2j * k) / 128)
    refer(spectral, "b", "/spectral/a")
    put(spectral, "db", k + 1j)
    refer(spectral, "da", "/spectral/db")
    put(file, "coefficient", np.int32(0), "N")

    kinetic = instance(file, "kinetic", "usadel1.solver\nKinResult")
    put(kinetic, "E", [1.0, 3])
    refer(kinetic, "x", "/spectral/x")
    for i, name in enumerate(["fL", "fT", "dfL", "dfT", "jL", "jT"]):
        put(kinetic, name, k[:2] + 100 * i)

    matrix = np.arange(180.0).reshape(3, 3, 2, 2, 5)
    matrix[..., [0, 2, 3]] = np.nan
    put(file, "G/E", [0.5, 2, 90])
    put(file, "G/G", matrix)


def write_unusual(file):
    """Each group has the same geometry, but for how w_length is stored."""
    for name, value in GEOMETRY.items():
        file[f"plain/geometry/{name}"] = value
    lengths = GEOMETRY["w_length"]

    def variant(name):
        group = file.create_group(f"{name}/geometry")
        for key in GEOMETRY:
            if key != "w_length":
                group[key] = file[f"plain/geometry/{key}"]
        return group

    for name, options in {
        "big-endian": {"dtype": ">f8"},
        "single": {"dtype": "<f4"},
        "short": {"dtype": ">i2"},
        "gzip": {"compression": "gzip", "shuffle": True, "fletcher32": True},
    }.items():
        variant(name).create_dataset("w_length", data=lengths, **options)
    variant("soft")["w_length"] = h5py.SoftLink("/plain/geometry/w_length")
    variant("soft-cycle")["w_length"] = h5py.SoftLink("/soft-cycle/geometry/w_length")
    variant("link")["w_length"] = h5py.ExternalLink("/tmp/other.h5", "/w_length")
    variant("soft-to-link")["w_length"] = h5py.SoftLink("/link/geometry/w_length")
    variant("storage").create_dataset("w_length", (3,), "f8", external=[("/tmp/other.bin", 0, 24)])
    layout = h5py.VirtualLayout((3,), "f8")
    layout[:] = h5py.VirtualSource("/tmp/other.h5", "w_length", (3,))
    variant("virtual").create_virtual_dataset("w_length", layout)
    plugin = variant("plugin").create_dataset("w_length", (3,), "f8", compression=32001, allow_unknown_filter=True)
    plugin.id.write_direct_chunk((0,), bytes(24))
    refer(variant("cycle"), "w_length", "/cycle/geometry/w_length")
    refer(variant("dangling"), "w_length", "/nowhere")
    variant("vast").create_dataset("w_length", (2**40,), "f8", chunks=(8,))
    variant("hollow").create_dataset("w_length", (2**26,), "f8", chunks=(8,))


if __name__ == "__main__":
    with h5py.File(FOLDER / "usadel1-layout.h5", "w", libver="earliest") as out:
        write_sample(out)
    with h5py.File(FOLDER / "unusual-storage.h5", "w", libver=("earliest", "v110")) as out:
        write_unusual(out)
