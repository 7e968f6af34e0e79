package org.superiorize.formats.tiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFile;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.FrameInfo;
import org.superiorize.api.io.InputFormat;
import org.superiorize.api.io.OutputFormat;
import org.superiorize.api.io.StoredArray;
import org.superiorize.api.io.VoxelSize;
import org.superiorize.formats.binary.ByteSource;

/** A TIFF image, a stack of them in one file, or a folder of such files. */
public final class TiffFormat implements InputFormat, OutputFormat {
    /** The ending that asks for 32-bit floats, since ImageJ opens no wider ones. */
    private static final String SINGLE = "f32.tif";

    private final Optional<VoxelSize> voxel;

    public TiffFormat() {
        this(Optional.empty());
    }

    private TiffFormat(Optional<VoxelSize> voxel) {
        this.voxel = voxel;
    }

    @Override
    public OutputFormat withVoxelSize(VoxelSize size) {
        return new TiffFormat(Optional.of(size));
    }

    @Override
    public String name() {
        return "TIFF";
    }

    @Override
    public boolean recognises(Path file, byte[] head) {
        return hasSignature(head) || Files.isDirectory(file);
    }

    @Override
    public int priority() {
        // Other formats are folders too, or are built on TIFF.
        return -1;
    }

    @Override
    public DataFile open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            return new Folder(file);
        }
        Map<ArrayShape, List<Series>> sizes = Series.all(file, false).stream()
                .collect(Collectors.groupingBy(
                        series -> series.pages().get(0).shape(), LinkedHashMap::new, Collectors.toList()));
        List<StoredArray> arrays = new ArrayList<>();
        sizes.forEach((size, series) -> arrays.addAll(arrays(file, sizes.size() == 1 ? "" : size.toString(), series)));
        return () -> List.copyOf(arrays);
    }

    /**
     * The arrays that the images of one size make. Like stacks were appended to one another, and are joined. Unlike
     * ones may be projections and flats, so the user must choose.
     *
     * @param size that size, if the file has several
     */
    private static List<StoredArray> arrays(Path file, String size, List<Series> series) {
        List<Page> pages = Series.pages(series);
        ArrayShape joined = series.size() == 1 ? series.get(0).axes() : ArrayShape.of(pages.size());
        boolean alike = series.stream().map(Series::axes).distinct().count() == 1;
        if (series.size() == 1 || (alike && !series.get(0).isHyperstack())) {
            return List.of(Stack.of(file, size, pages, joined, FrameInfo.NONE));
        }
        String prefix = size.isEmpty() ? "" : size + "/";
        List<StoredArray> arrays = new ArrayList<>();
        for (Series one : series) {
            arrays.add(
                    Stack.of(file, prefix + "series" + (arrays.size() + 1), one.pages(), one.axes(), FrameInfo.NONE));
        }
        arrays.add(Stack.of(file, prefix + "all", pages, joined, FrameInfo.NONE));
        return arrays;
    }

    @Override
    public List<String> extensions() {
        return List.of("tif", "tiff", SINGLE);
    }

    @Override
    public Set<Content> contents() {
        return Set.of(Content.DENSE, Content.VOLUME);
    }

    @Override
    public void write(Path file, DenseArray array) throws IOException {
        TiffWriter writer = writer(file, array.shape());
        int samples = writer.samplesPerPage();
        writer.write(file, page -> Arrays.copyOfRange(array.values(), page * samples, (page + 1) * samples));
    }

    @Override
    public void write(Path file, ArrayShape shape, IntFunction<double[]> slices) throws IOException {
        writer(file, shape).write(file, slices);
    }

    private TiffWriter writer(Path file, ArrayShape shape) {
        boolean single = file.toString().toLowerCase(Locale.ROOT).endsWith("." + SINGLE);
        Scale scale = voxel.map(size -> Scale.of(shape, size)).orElseGet(() -> Scale.unknown(shape));
        return new TiffWriter(shape, scale, single ? Float.BYTES : Double.BYTES, false);
    }

    static boolean hasSignature(byte[] head) {
        return Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(start -> ByteSource.hasSignature(head, 0, start));
    }
}
