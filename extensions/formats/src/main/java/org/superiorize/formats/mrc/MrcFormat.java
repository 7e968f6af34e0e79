package org.superiorize.formats.mrc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFile;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.InputFormat;
import org.superiorize.api.io.OutputFormat;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.formats.binary.ByteSource;
import org.superiorize.formats.binary.Bytes;
import org.superiorize.formats.binary.Gzip;

/** MRC and CCP4 images, tilt series and volumes, which may be gzipped. */
public final class MrcFormat implements InputFormat, OutputFormat {
    private final Optional<VoxelSize> voxel;

    public MrcFormat() {
        this(Optional.empty());
    }

    private MrcFormat(Optional<VoxelSize> voxel) {
        this.voxel = voxel;
    }

    @Override
    public OutputFormat withVoxelSize(VoxelSize size) {
        return new MrcFormat(Optional.of(size));
    }

    @Override
    public String name() {
        return "MRC";
    }

    /** Files from before the year 2000, and FEI's until much later, have no signature and are known by their names. */
    @Override
    public boolean recognises(Path file, byte[] head) {
        boolean named = file.toString().matches("(?is).*\\.(mrcs?|st|(pre)?ali|rec|map|ccp4)(\\.gz)?");
        byte[] start = isGzipped(head) ? Gzip.beginning(head, MrcHeader.LENGTH) : head;
        boolean signed = MrcHeader.hasSignature(start);
        return (named && signed) || ((named || signed) && MrcHeader.of(start, 0).isPresent());
    }

    /** A plain file of 35,615 columns has gzip's signature too, but cannot be unpacked. */
    private static boolean isGzipped(byte[] head) {
        return Gzip.hasSignature(head) && Gzip.beginning(head, 1).length > 0;
    }

    @Override
    public int priority() {
        // The signature is short, and far from the start.
        return -2;
    }

    @Override
    public DataFile open(Path file) throws IOException {
        ByteSource content;
        try (InputStream in = Files.newInputStream(file)) {
            content = isGzipped(in.readNBytes(MrcHeader.LENGTH)) ? new Gzip(file) : ByteSource.of(file);
        }
        long length = content instanceof Gzip gzip ? gzip.length() : Files.size(file);
        try (InputStream in = content.open(0)) {
            MrcHeader header = MrcHeader.of(ByteSource.take(in, MrcHeader.LENGTH), length)
                    .orElseThrow(() -> Bytes.damaged("its MRC header has no valid sizes and mode"));
            return new MrcFile(file, content, length, header);
        }
    }

    @Override
    public List<String> extensions() {
        return List.of("mrc");
    }

    @Override
    public Set<Content> contents() {
        return Set.of(Content.DENSE, Content.VOLUME);
    }

    @Override
    public void write(Path file, DenseArray array) throws IOException {
        new MrcWriter(array.shape(), voxel).write(file, 1, piece -> array.values());
    }

    @Override
    public void write(Path file, ArrayShape shape, IntFunction<double[]> slices) throws IOException {
        new MrcWriter(shape, voxel).write(file, shape.size(0), slices);
    }
}
