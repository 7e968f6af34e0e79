"""Reads what PeerReadBackTest wrote, with NumPy, SciPy, h5py, tifffile and mrcfile, and compares every bit and size."""

import io
import pathlib
import sys

import h5py
import mrcfile
import numpy as np
import scipy.io
import scipy.sparse
import tifffile


def read_mrc(path):
    findings = io.StringIO()
    assert mrcfile.validate(path, print_file=findings), findings.getvalue()
    with mrcfile.open(path) as file:
        assert file.header.dmin == file.data.min() and np.isclose(file.header.rms, file.data.std()), path
        return file.data.copy()


def tiff_size(path):
    """Pixels to a unit, TIFF's code for that unit, and ImageJ's keys."""
    with tifffile.TiffFile(path) as file:
        tags = file.pages[0].tags
        if "XResolution" not in tags:
            return None
        assert tags["XResolution"].value == tags["YResolution"].value, path
        pixels, units = tags["XResolution"].value
        keys = {key: value for key, value in (file.imagej_metadata or {}).items() if key in ("unit", "spacing", "zunit")}
        return {"pixel": units / pixels, "code": int(tags["ResolutionUnit"].value), **keys}


def hdf5_size(path):
    with h5py.File(path) as file:
        return dict(file["data"].attrs) or None


def mrc_size(path):
    with mrcfile.open(path) as file:
        return {"xyz": file.voxel_size.item()} if any(file.voxel_size.item()) else None


def check_size(path, found, expected):
    assert (found or {}).keys() == (expected or {}).keys(), (path, found)
    for key, value in (expected or {}).items():
        if isinstance(value, (str, bytes)):
            assert found[key] == value, (path, found)
        else:
            assert np.shape(found[key]) == np.shape(value), (path, found)
            np.testing.assert_allclose(found[key], value, rtol=1e-7, err_msg=str(path))


SIZE_READERS = {"tif": tiff_size, "h5": hdf5_size, "mrc": mrc_size}
CUBES = {"voxel_size": [0.03] * 3, "voxel_size_unit": b"mm", "element_size_um": [30] * 3}
SQUARES = {"voxel_size_unit": b"um", "element_size_um": [np.nan, 7.5, 7.5]}
SIZES = {
    ("cone", "tif"): {"pixel": 0.03, "code": 1, "unit": "mm", "spacing": 0.03},
    ("slab", "tif"): {"pixel": 0.003, "code": 3},
    ("stack", "tif"): {"pixel": 7.5, "code": 1, "unit": "um", "zunit": "slice"},
    ("slice", "tif"): {"pixel": 7.5, "code": 1, "unit": "um"},
    ("unitless", "tif"): {"pixel": 0.3, "code": 1, "unit": "unit", "spacing": 0.6},
    ("cone", "h5"): CUBES,
    ("slab", "h5"): CUBES,
    ("stack", "h5"): {"voxel_size": [np.nan, 7.5, 7.5], **SQUARES},
    ("slice", "h5"): {"voxel_size": [7.5, 7.5], **SQUARES},
    ("unitless", "h5"): {"voxel_size": [0.6, 0.3, 0.3]},
    ("cone", "mrc"): {"xyz": [300_000] * 3},
    ("slab", "mrc"): {"xyz": [300_000] * 3},
    ("stack", "mrc"): {"xyz": [75_000, 75_000, 0]},
    ("slice", "mrc"): {"xyz": [75_000, 75_000, 0]},
}
READERS = {
    "mrc": read_mrc,
    "npy": np.load,
    "npz": lambda path: np.load(path)["data"],
    "mat": lambda path: scipy.io.loadmat(path)["data"],
    "h5": lambda path: h5py.File(path)["data"][()],
    "tif": tifffile.imread,
    "csv": lambda path: np.loadtxt(path, delimiter=","),
    "txt": np.loadtxt,
    "mtx": scipy.io.mmread,
}
READERS.update({"hdf5": READERS["h5"], "tiff": READERS["tif"], "gz": READERS["mtx"]})
SPARSE_READERS = {**READERS, "npz": scipy.sparse.load_npz, "mat": lambda path: scipy.io.loadmat(path)["A"]}
SHAPES = {"image": (4, 6), "matrix": (4, 6), "volume": (2, 3, 4), "slice": (4, 6), "slab": (1, 4, 6)}
SHAPES.update(dict.fromkeys(["cone", "stack", "unitless"], SHAPES["volume"]))

for file in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    kind, extension = file.name.split(".")[0], file.suffix[1:]
    values = SPARSE_READERS[extension](str(file)).toarray() if kind == "matrix" else READERS[extension](str(file))
    expected = ((np.arange(24) % 5 - 2) * np.arange(1, 25) / 7).reshape(SHAPES[kind])
    expected = expected.astype(np.float32 if file.name.endswith((".f32.tif", ".mrc")) else np.float64)
    assert values.dtype == expected.dtype and np.array_equal(values, expected), file
    if extension in SIZE_READERS:
        check_size(file, SIZE_READERS[extension](file), SIZES.get((kind, extension)))
    print(file.name)
