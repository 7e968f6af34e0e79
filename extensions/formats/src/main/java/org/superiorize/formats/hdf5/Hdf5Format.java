package org.superiorize.formats.hdf5;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFile;
import org.superiorize.api.io.InputFormat;
import org.superiorize.api.io.OutputFormat;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.formats.binary.ByteSource;
import org.superiorize.formats.binary.LittleEndianOutput;
import org.superiorize.formats.binary.StreamingFormat;

/** HDF5, with the Data Exchange and NXtomo conventions for scans. */
public final class Hdf5Format implements InputFormat, StreamingFormat {
    static final String SIGNATURE = "\u0089HDF\r\n\032\n";

    private final Optional<VoxelSize> voxel;

    public Hdf5Format() {
        this(Optional.empty());
    }

    private Hdf5Format(Optional<VoxelSize> voxel) {
        this.voxel = voxel;
    }

    @Override
    public OutputFormat withVoxelSize(VoxelSize size) {
        return new Hdf5Format(Optional.of(size));
    }

    @Override
    public String name() {
        return "HDF5";
    }

    @Override
    public boolean recognises(Path file, byte[] head) {
        for (int offset = 0; offset < head.length; offset = (int) nextPlace(offset)) {
            if (ByteSource.hasSignature(head, offset, SIGNATURE)) {
                return true;
            }
        }
        // The signature may lie after a user block that is longer than the head.
        return head.length > 0 && file.toString().matches("(?is).*\\.(h5|hdf5?|nxs?)");
    }

    @Override
    public int priority() {
        // Other formats are built on HDF5.
        return -1;
    }

    @Override
    public DataFile open(Path file) throws IOException {
        return new Hdf5File(file);
    }

    @Override
    public List<String> extensions() {
        return List.of("h5", "hdf5");
    }

    @Override
    public void writeHeader(LittleEndianOutput out, ArrayShape shape) throws IOException {
        Hdf5Writer.writeHeader(out, shape, voxel);
    }

    /** Where the superblock is, or -1. */
    static long signatureOffset(Path file) throws IOException {
        for (long offset = 0; offset < Files.size(file); offset = nextPlace(offset)) {
            try (InputStream in = ByteSource.of(file).open(offset)) {
                if (ByteSource.hasSignature(in.readNBytes(SIGNATURE.length()), 0, SIGNATURE)) {
                    return offset;
                }
            }
        }
        return -1;
    }

    private static long nextPlace(long offset) {
        return Math.max(512, 2 * offset);
    }
}
