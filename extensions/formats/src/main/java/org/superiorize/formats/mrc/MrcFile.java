package org.superiorize.formats.mrc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DataFile;
import org.superiorize.api.io.FrameInfo;
import org.superiorize.api.io.ScanArrays;
import org.superiorize.api.io.StoredArray;
import org.superiorize.formats.binary.ByteSource;
import org.superiorize.formats.binary.ContiguousElements;
import org.superiorize.formats.binary.ElementType;
import org.superiorize.formats.binary.Elements;
import org.superiorize.formats.text.TableFormat;

/** An open MRC file: one array of (z, y, x), which is a tilt series if there are angles for it. */
final class MrcFile implements DataFile {
    /** The path of the angles in the extended header. Those of a tilt file go by its name. */
    private static final String ANGLES = "tilts";
    /** The space groups from here on, to 630, mark a stack of volumes. */
    private static final int VOLUME_STACK = 401;

    private final Path file;
    private final ByteSource content;
    private final MrcHeader header;
    private final ElementType type;
    private final ArrayShape shape;
    private final Elements elements;
    private volatile @Nullable Path tiltFile;

    /** The content and its length are those after any unpacking. */
    MrcFile(Path file, ByteSource content, long length, MrcHeader header) throws IOException {
        this.file = file;
        this.content = content;
        this.header = header;
        type = header.type();
        ArrayShape stored = header.stored();
        long room = length - header.start();
        ByteSource data = content.from(header.start());
        Elements inFile = new ContiguousElements(data, type, header.bytes().order(), stored, false).within(room);
        long spare = room - stored.count() * type.bytes();
        if (spare >= Math.max(MrcHeader.LENGTH, stored.count() / stored.size(0) * type.bytes())) {
            throw new IOException("its header describes " + stored + " elements of " + type + ", but " + spare
                    + " more bytes follow them, so the header is wrong or out of date. Save it again, or read it as"
                    + " raw data: " + file + ":SHAPE," + type + ",skip=" + header.start());
        }
        int group = header.word(MrcHeader.SPACE_GROUP);
        int depth = header.word(MrcHeader.SAMPLING + 8);
        if (group >= VOLUME_STACK && group <= 630 && depth > 1 && depth < stored.size(0)) {
            throw new IOException("it is a stack of volumes, each of " + depth + " sections; save one by itself");
        }
        int[] places = header.places();
        int[] sizes = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            sizes[places[axis]] = stored.size(axis);
        }
        Elements arranged = (header.areRowsReversed() ? inFile.flipped(1, stored.size(1)) : inFile).withAxes(places);
        boolean image = sizes[0] == 1 && group == 0;
        shape = image ? ArrayShape.of(sizes[1], sizes[2]) : ArrayShape.of(sizes);
        elements = image ? arranged.withAxes(-1, 0, 1) : arranged;
    }

    @Override
    public List<StoredArray> arrays() {
        return List.of(elements.stored(file, "", shape, type.toString()));
    }

    @Override
    public Optional<StoredArray> find(String path) throws IOException {
        return angles().filter(angles -> angles.path().equals(path));
    }

    @Override
    public Optional<ScanArrays> scan(String path) throws IOException {
        // A single section is a sinogram, which may be stored either way round.
        FrameInfo frames = new FrameInfo(shape.rank() == 3 && shape.size(0) > 1, List.of(), List.of(), List.of());
        return (path.isEmpty() ? angles() : Optional.<StoredArray>empty())
                .map(angles -> new ScanArrays(
                        elements.stored(file, "", shape, type.toString(), frames),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.of(angles),
                        Optional.of(ScanArrays.AngleUnit.DEGREES)));
    }

    @Override
    public List<Path> linkedFiles() {
        return Stream.ofNullable(tiltFile).toList();
    }

    /** The refined angles come before the raw ones, unless only those are one for each section. */
    private Optional<StoredArray> angles() throws IOException {
        Optional<StoredArray> chosen = Optional.empty();
        for (Path candidate : tiltFiles()) {
            StoredArray angles = fromText(candidate);
            if (chosen.isEmpty() || (!fits(chosen.get()) && fits(angles))) {
                chosen = Optional.of(angles);
                tiltFile = candidate;
            }
        }
        return chosen.isPresent()
                ? chosen
                : ExtendedHeader.angles(file, content, header).map(angles -> list(ANGLES, angles));
    }

    /** IMOD calls the aligned stack of {@code name.mrc} either {@code name.ali} or {@code name_ali.mrc}. */
    private List<Path> tiltFiles() {
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
        return Stream.of(stem, stem.replaceFirst("_(pre)?ali$", ""))
                .distinct()
                .flatMap(name -> Stream.of(name + ".tlt", name + ".rawtlt"))
                .map(file::resolveSibling)
                .filter(Files::isRegularFile)
                .toList();
    }

    private boolean fits(StoredArray angles) {
        return angles.shape().count() == shape.size(0);
    }

    /** A faulty list is refused only when it is used, since other angles may be given. */
    private StoredArray fromText(Path text) {
        String name = String.valueOf(text.getFileName());
        String fault;
        try (DataFile table = new TableFormat().open(text)) {
            StoredArray angles = table.arrays().get(0);
            if (angles.whyUnreadable().isEmpty() && angles.shape().isVector()) {
                return list(name, angles.read().values());
            }
            fault = "it must have one angle on each line, and nothing else";
        } catch (IOException e) {
            fault = String.valueOf(e.getMessage());
        }
        return StoredArray.unreadable(file, name, ArrayShape.of(0), "text", fault);
    }

    private StoredArray list(String path, double[] angles) {
        Elements values = block -> block.copyFrom(angles, angles.length);
        return values.stored(file, path, ArrayShape.of(angles.length), "float64");
    }
}
