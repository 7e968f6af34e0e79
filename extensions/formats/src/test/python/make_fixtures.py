"""Writes the files that PeerFilesTest reads, using NumPy, SciPy, h5py, tifffile, mrcfile, Pillow and tiffcp.

Usage: python3 make_fixtures.py FOLDER [VIEWS SLICES CELLS]

Element k of every dense array, counted row by row, is 37 k mod 101, so no expected values are stored.
The bitshuffle, LZ4 and Blosc datasets need those HDF5 plugins to be installed, and Zstandard needs python3-zstandard.
stated/layout5.h5 is written only with HDF5 2.0 or later.
"""

import ctypes
import itertools
import pathlib
import struct
import subprocess
import sys
import zlib

import h5py
import mrcfile
import numpy as np
import scipy.io
import scipy.sparse
import tifffile
import zstandard
from PIL import Image, ImageOps

SHAPE = tuple(map(int, sys.argv[2:])) or (5, 7, 19)
SPARSE = np.array([[1, 0, 0, 2, 0, 0], [0, 0, 0, 0, 0, 0], [0, -3.5, 4, 0, 0, 5], [6, 0, 0, 0, 0, 7]])


def pattern(dtype="f8", shape=SHAPE):
    return (np.arange(np.prod(shape)) * 37 % 101).reshape(shape).astype(dtype)


def folder(name):
    path = pathlib.Path(sys.argv[1], name)
    path.mkdir(parents=True, exist_ok=True)
    return path


def write_numpy_and_matlab(out):
    np.save(out / "fortran.npy", np.asfortranarray(pattern(">i2")))
    np.savez(out / "stored.npz", half=pattern("f2"))
    np.savez_compressed(out / "deflated.npz", a=pattern("u8"), b=np.asfortranarray(pattern("f4")))
    cell = np.empty((2, 2), object)
    for index in np.ndindex(2, 2):
        cell[index] = pattern("u1", (2, 3))
    nested = {"s": {"stack": pattern("i2"), "c": cell}}
    scipy.io.savemat(out / "v6.mat", nested)
    scipy.io.savemat(out / "v7.mat", nested, do_compression=True)
    image = pattern("f8", SHAPE[:2])
    scipy.io.mmwrite(str(out / "array.mtx"), image)
    np.savetxt(out / "table.txt", image, header="a comment")
    np.savetxt(out / "table.csv.gz", image, delimiter=",")


def write_hdf5(out, version):
    chunks = (2, 3, 8)
    with h5py.File(out / f"{version}.h5", "w", libver=version, userblock_size=512) as f:

        def add(name, dtype="u2", **options):
            return f.create_dataset(name, data=pattern(dtype), **options)

        add("group/contiguous", ">f4")
        add("gzip", chunks=chunks, compression="gzip", shuffle=True, fletcher32=True)
        # Chunks this small do not shrink, so the filter is skipped for them.
        add("lzf", "i1", chunks=chunks, compression="lzf")
        f["group/relative"] = h5py.SoftLink("contiguous")
        f["group/loop"] = f["/"]
        if version == "earliest":
            return
        add("single", chunks=SHAPE, compression="lzf")
        add("roomy", "u1", chunks=chunks, maxshape=tuple(size + 9 for size in SHAPE))
        add("growing", "u1", chunks=(1, 1, 4), maxshape=(None, *SHAPE[1:]))
        add("widening", "u1", chunks=chunks, maxshape=(SHAPE[0], None, SHAPE[2]), compression="gzip")
        add("unlimited", "u1", chunks=chunks, maxshape=(None, None, None))
        add("lz4", chunks=SHAPE, compression=32004, compression_opts=(512,))
        add("bitshuffle", chunks=SHAPE, compression=32008, compression_opts=(64, 2))
        f["type"] = np.dtype("i2")
        f.create_dataset("named_type", data=pattern(), dtype=f["type"])
        # The first element is never written, and comes from the fill value of 0.
        gap = f.create_dataset("gap", (300,), "u1", chunks=(1,), maxshape=(None,))
        gap[1:] = pattern("u1", (300,))[1:]
        layout = h5py.VirtualLayout(SHAPE, "u2")
        layout[0] = h5py.VirtualSource(f["gzip"])[0]
        layout[1:] = h5py.VirtualSource("earliest.h5", "group/contiguous", SHAPE)[1:]
        f.create_virtual_dataset("virtual", layout)
        f["external"] = h5py.ExternalLink("earliest.h5", "/gzip")


def write_hdf5_filters(path):
    """Blosc splits a block only from 128 elements on, and shuffles bits only in multiples of 8."""
    chunks = (8, *SHAPE[1:])
    whole = np.resize(pattern("u2"), chunks)
    with h5py.File(path, "w", libver="latest") as f:

        def add(name, dtype, **options):
            return f.create_dataset(name, SHAPE, dtype, chunks=chunks, maxshape=chunks, **options)

        for codec, name in enumerate(("blosclz", "lz4", "lz4hc", "snappy", "zlib", "zstd")):
            for shuffle in {"blosclz": [0, 1], "lz4hc": [], "zstd": [2]}.get(name, [1]):
                options = (0, 0, 0, 0, 9, shuffle, codec)
                added = add(f"blosc/{name}{shuffle}", "i4", compression=32001, compression_opts=options)
                added[...] = pattern()
                added.flush()
                assert added.id.get_storage_size() < 4 * whole.size, name
        added = add("zstd", "u2", compression=32015, allow_unknown_filter=True)
        added.id.write_direct_chunk((0, 0, 0), zstandard.compress(whole.tobytes()))
        bits = np.unpackbits(whole.reshape(-1, 1).view("u1"), axis=1, bitorder="little")
        block = zstandard.compress(np.packbits(bits.T.copy(), bitorder="little").tobytes())
        added = add("bitshuffle_zstd", "u2", compression=32008, compression_opts=(0, 3), allow_unknown_filter=True)
        added.id.write_direct_chunk((0, 0, 0), struct.pack(">QII", whole.nbytes, whole.nbytes, len(block)) + block)

        # h5py cannot ask for H5D_CHUNK_DONT_FILTER_PARTIAL_CHUNKS.
        maps = pathlib.Path("/proc/self/maps").read_text().split()
        library = ctypes.CDLL(next(name for name in maps if "libhdf5" in name and "_hl" not in name))
        plist = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        plist.set_chunk((3, 4, 10))
        plist.set_shuffle()
        library.H5Pset_chunk_opts(ctypes.c_int64(plist.id), 2)
        space = h5py.h5s.create_simple(SHAPE)
        h5py.Dataset(h5py.h5d.create(f.id, b"edges", h5py.h5t.NATIVE_UINT16, space, plist))[...] = pattern()


def write_hdf5_filter_orders(path):
    """Each codec before, between and after the checksum and the shuffle, and one codec after another."""
    filters = {
        "sum": (3, 0, ()),
        "shuffle": (2, 1, ()),
        "gzip": (1, 1, (6,)),
        "store": (1, 1, (0,)),
        "lzf": (32000, 1, ()),
        "blosc": (32001, 1, (0, 0, 0, 0, 9, 1, 1)),
        "lz4": (32004, 1, (512,)),
        "bitshuffle": (32008, 1, (0, 2)),
    }
    codecs = ("gzip", "lzf", "blosc", "lz4", "bitshuffle")
    orders = [order for codec in codecs for order in itertools.permutations(("sum", "shuffle", codec))]
    # Bitshuffle takes only whole elements, which a codec's output need not be.
    orders += [("store", "sum", codec) for codec in codecs[:-1]] + [("sum", "sum", "gzip")]
    with h5py.File(path, "w", libver="latest") as f:

        def add(*order):
            plist = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
            plist.set_chunk(SHAPE)
            for name in order:
                plist.set_filter(*filters.get(name, (32015, 1, ())))
            name, space = "-".join(order).encode(), h5py.h5s.create_simple(SHAPE)
            return h5py.Dataset(h5py.h5d.create(f.id, name, h5py.h5t.NATIVE_UINT16, space, plist))

        for order in [*orders, ("sum",)]:
            add(*order)[...] = pattern()
        _, summed = f["sum"].id.read_direct_chunk((0, 0, 0))
        add("sum", "zstd").id.write_direct_chunk((0, 0, 0), zstandard.compress(summed))


def write_hdf5_names(out):
    """Accents and a percent sign, behind a user block that was put there afterwards, as h5jam does."""
    with h5py.File(out / "100%.h5", "w", libver="latest") as f:
        f["donn\u00e9es"] = pattern("u1", (2, 3))
        f["soft"] = h5py.SoftLink("/donn\u00e9es")
        f["packed"] = 2 * pattern("i2", (2, 3)) - 20
        f["packed"].attrs.update(scale_factor=0.5, add_offset=10)
    with h5py.File(out / "jammed.h5", "w") as f:
        f["\u00e9t\u00e9"] = pattern("u1", (2, 3))
        layout = h5py.VirtualLayout((2, 3), "u1")
        layout[:] = h5py.VirtualSource("/moved/100%%.h5", "donn\u00e9es", (2, 3))
        f.create_virtual_dataset("virtual", layout)
    (out / "jammed.h5").write_bytes(bytes(512) + (out / "jammed.h5").read_bytes())


def write_tiff_orders(out):
    """Files that say, in one way or another, how their planes are arranged."""
    grey = {"photometric": "minisblack"}
    small = (3, 2, 4, 5)
    tifffile.imwrite(out / "truncated.tif", pattern("u1", small), truncate=True, **grey)
    tifffile.imwrite(out / "hyperstack.tif", pattern("u1", small), imagej=True, metadata={"axes": "ZCYX"})
    tifffile.imwrite(out / "depth.tif", pattern("u1"), volumetric=True, rowsperstrip=4, **grey)
    tiles = {"tile": (2, 16, 16), "compression": "zlib"}
    tifffile.imwrite(out / "deep-tiles.tif", pattern("u1"), volumetric=True, **tiles, **grey)
    subprocess.run(["tiffcp", "-c", "zstd:2", out / "big.tif", out / "zstd.tif"], check=True, capture_output=True)
    planes = pattern("u1", (8, 2, 3))
    with tifffile.TiffWriter(out / "turned.tif") as tif:
        # Stored last page first, each in another orientation, which Pillow must undo.
        for k in reversed(range(8)):
            flips = [planes[k][::down, ::across] for down in (1, -1) for across in (1, -1)]
            for stored in flips + [flip.T for flip in flips]:
                image = Image.fromarray(stored.copy())
                image.getexif()[274] = k + 1
                if np.array_equal(ImageOps.exif_transpose(image), planes[k]):
                    tif.write(stored, metadata=None, extratags=[(274, "H", 1, k + 1), (297, "H", 2, (k, 8))])
    runs = "".join(f'<TiffData IFD="{page}" FirstZ="{z}"/>' for page, z in enumerate((2, 0, 1)))
    sizes = 'DimensionOrder="XYZCT" Type="uint8" SizeX="3" SizeY="2" SizeZ="3" SizeC="1" SizeT="1"'
    xml = f'<?xml version="1.0"?><OME xmlns="o"><Image><Pixels {sizes}>{runs}</Pixels></Image></OME>'
    tifffile.imwrite(out / "shuffled.ome.tif", planes[[2, 0, 1]], description=xml, metadata=None, **grey)
    assert np.array_equal(tifffile.imread(out / "shuffled.ome.tif"), planes[:3])


def write_mrc(out):
    for name, dtype in {"i1.mrc": "i1", "i2.st": ">i2", "f2.rec": "f2"}.items():
        with mrcfile.new(out / name, pattern(dtype, (3, 4, 5)), overwrite=True) as f:
            f.set_extended_header(np.full(20, 7, "u1"))
    mrcfile.new(out / "packed.map.gz", pattern("f4", (3, 4, 5)), compression="gzip", overwrite=True).close()
    with mrcfile.new(out / "permuted.map", pattern("f4", (3, 4, 5)).transpose(2, 0, 1).copy(), overwrite=True) as f:
        f.header.maps, f.header.mapr, f.header.mapc = 1, 3, 2


def write_stated(out):
    """Files with their own expected values, which are in StatementsTest."""
    if h5py.version.hdf5_version_tuple >= (2,):
        with h5py.File(out / "layout5.h5", "w", libver="latest") as f:
            f.create_dataset("d", data=np.arange(12.0).reshape(3, 4), compression="gzip")
    with tifffile.TiffWriter(out / "two-series.tif") as tif:
        for frames, value in (5, 1), (2, 9):
            tif.write(np.full((frames, 2, 2), value, "u1"), photometric="minisblack")
    with h5py.File(out / "timed.h5", "w", libver="latest") as f:
        f["exchange/data"] = pattern("u1", (3, 2, 4)).transpose(2, 1, 0)
        f["exchange/data"].attrs["axes"] = ["x", "y", "theta"]
        f["exchange/data_white"] = np.ones((4, 2, 2), "u1")
        f["exchange/theta"] = [90, 45, 0]
        f["exchange/theta_white"] = [90, 0]
        f["labelled"] = pattern("u1", (3, 4)).T
        f["labelled"].dims[0].label, f["labelled"].dims[1].label = "detector", "angle"
        f["masked"] = np.array([1, -999, 3], "i2")
        f["masked"].attrs["_FillValue"] = np.int16(-999)


def write_tiff(out):
    def add(name, dtype, **options):
        tifffile.imwrite(out / name, pattern(dtype), photometric="minisblack", **options)

    add("big.tif", ">i4", bigtiff=True, byteorder=">", rowsperstrip=3)
    add("tiled.tif", "i2", tile=(16, 16), compression="zlib", predictor=True)
    add("imagej.tif", "u2", imagej=True, truncate=True)
    add("plain.tif", "f4")
    for name, options in {
        "lzw.tif": ["-c", "lzw:2", "-B", "-r", "4", out / "big.tif"],
        "float-predictor.tif": ["-c", "lzw:3", out / "plain.tif"],
        "packbits.tif": ["-c", "packbits", out / "plain.tif"],
    }.items():
        subprocess.run(["tiffcp", *options, out / name], check=True, capture_output=True)
    (out / "plain.tif").unlink()


def write_png(out):
    for dtype in ("u1", "u2"):
        Image.fromarray(pattern(dtype, SHAPE[1:])).save(out / f"{dtype}.png", optimize=True)


def write_sparse(out):
    for layout in ("csr", "csc", "coo", "dia"):
        scipy.sparse.save_npz(out / f"{layout}.npz", scipy.sparse.coo_matrix(SPARSE).asformat(layout))
    scipy.sparse.save_npz(out / "bsr.npz", scipy.sparse.bsr_matrix(SPARSE, blocksize=(2, 3)), compressed=False)
    scipy.io.savemat(out / "sparse.mat", {"A": scipy.sparse.csc_matrix(SPARSE)})
    scipy.io.mmwrite(str(out / "coordinate.mtx"), scipy.sparse.coo_matrix(SPARSE))


def write_matlab_7_3(path):
    """dij.physicalDose{1} = SPARSE, laid out as MATLAB lays out its own files, which no Python library writes."""
    matrix = scipy.sparse.csc_matrix(SPARSE)
    with h5py.File(path, "w", userblock_size=512) as f:
        dose = f.create_group("#refs#/b")
        dose.attrs.update(MATLAB_class=np.bytes_("double"), MATLAB_sparse=np.uint64(len(SPARSE)))
        dose["data"], dose["ir"], dose["jc"] = matrix.data, matrix.indices.astype("u8"), matrix.indptr.astype("u8")
        cell = f.create_dataset("dij/physicalDose", data=[[dose.ref]], dtype=h5py.ref_dtype)
        cell.attrs["MATLAB_class"] = np.bytes_("cell")
        f["dij"].attrs["MATLAB_class"] = np.bytes_("struct")
    with open(path, "r+b") as f:
        f.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def write_scans(out):
    """Three views of two slices by four cells, with flats of 200, darks of 3, and angles 0, 1 and 2."""
    views = pattern("u2", (3, 2, 4))
    flat, dark = np.full((2, 4), 200), np.full((2, 4), 3)
    with h5py.File(out / "exchange.h5", "w", libver="latest") as f:
        f["exchange/data"] = views.transpose(1, 0, 2)
        f["exchange/data"].attrs["axes"] = "y:theta:x"
        f["exchange/data_white"] = flat
        f["exchange/data_dark"] = [dark, dark]
        f["exchange/theta"] = [0.0, 1, 2]
        f["exchange/theta"].attrs["units"] = np.bytes_("radians")
    with h5py.File(out / "nxtomo.nxs", "w", libver="latest") as f:
        f["entry/instrument/detector/data"] = [dark, flat, views[0], views[1], flat, 0 * flat, views[2]]
        f["entry/instrument/detector/image_key"] = [2, 1, 0, 0, 1, 3, 0]
        f["entry/sample/rotation_angle"] = [9.0, 9, 0, 1, 9, 9, 2]
        f["entry/sample/rotation_angle"].attrs["units"] = "rad"
        for name in ("data", "image_key"):
            f[f"entry/data/{name}"] = h5py.SoftLink(f"/entry/instrument/detector/{name}")
    with h5py.File(out / "aligned.nx", "w", libver="latest") as f:
        f["entry/instrument/detector/data"] = [dark, flat, *views, views[1], views[0]]
        f["entry/instrument/detector/image_key"] = [2, 1, 0, 0, 0, 0, 0]
        f["entry/instrument/detector/image_key_control"] = [2, 1, 0, 0, 0, -1, -1]
        f["entry/sample/rotation_angle"] = [0.0, 0, 0, 1, 2, 1, 0]
        f["entry/sample/rotation_angle"].attrs["units"] = "rad"
        for name in ("data", "image_key"):
            f[f"entry/data/{name}"] = h5py.SoftLink(f"/entry/instrument/detector/{name}")


def write_refused(out):
    np.save(out / "pickled.npy", np.array([{}], object))
    np.save(out / "complex.npy", np.array([1j]))
    scipy.io.savemat(out / "level4.mat", {"a": 1.0}, format="4")
    tifffile.imwrite(out / "colour.tif", np.zeros((2, 2, 3), "u1"), photometric="rgb")
    with h5py.File(out / "faults.h5", "w", libver="latest") as f:
        f["missing"] = h5py.ExternalLink("elsewhere.h5", "/data")
        f["circle"] = h5py.SoftLink("/circle")
        f.create_dataset("huge", (1_000_000, 1_000_000), "f8", chunks=(10, 10))
        f.create_dataset("scaled", data=[1, 2], scaleoffset=0)
        bomb = f.create_dataset("bomb", (8,), "u1", chunks=(8,), compression="gzip")
        bomb.id.write_direct_chunk((0,), zlib.compress(bytes(1 << 20)))
        layout = h5py.VirtualLayout((2,), "f8")
        layout[:] = h5py.VirtualSource("elsewhere.h5", "data", (2,))
        f.create_virtual_dataset("virtual", layout)
    with h5py.File(out / "namesakes.h5", "w", libver="latest") as f:
        f["first"] = h5py.ExternalLink("scan1/faults.h5", "/bomb")
        layout = h5py.VirtualLayout((8,), "u1")
        layout[:] = h5py.VirtualSource("scan2/faults.h5", "bomb", (8,))
        f.create_virtual_dataset("second", layout)
    tifffile.imwrite(out / "short.tif", np.zeros((2, 2, 2), "u1"), description="ImageJ=1.53\nimages=5\n", metadata=None)
    with tifffile.TiffWriter(out / "subifds.tif") as tif:
        tif.write(np.zeros((2, 2), "u1"), subifds=1, metadata=None)
        tif.write(np.ones((2, 2), "u1"), metadata=None)


write_numpy_and_matlab(folder("dense"))
write_hdf5(folder("dense"), "earliest")
write_hdf5(folder("dense"), "latest")
write_tiff(folder("dense"))
write_hdf5_filters(folder("dense") / "filters.h5")
write_hdf5_filter_orders(folder("dense") / "filter-orders.h5")
write_hdf5_names(folder("dense"))
write_tiff_orders(folder("dense"))
write_mrc(folder("dense"))
write_stated(folder("stated"))
write_png(folder("dense"))
write_sparse(folder("sparse"))
write_matlab_7_3(folder("sparse") / "v7.3.mat")
write_scans(folder("scans"))
write_refused(folder("refused"))
