package org.superiorize.formats.raw;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.StoredArray;
import org.superiorize.formats.binary.ByteSource;
import org.superiorize.formats.binary.ContiguousElements;
import org.superiorize.formats.binary.ElementType;

/**
 * What a user states about a raw file: {@code SHAPE,TYPE[,big][,skip=BYTES]}. Colons may stand for the commas, where a
 * comma would end a component's parameter.
 */
record RawLayout(ArrayShape shape, ElementType type, ByteOrder order, long skip) {
    private static final Pattern SHAPE = Pattern.compile("[1-9][0-9]{0,8}(x[1-9][0-9]{0,8}){0,7}");
    private static final Pattern SHAPE_AND_MORE = Pattern.compile("(?is)[0-9]++(x[0-9]++)*+[,:] *+(u?int|float).*");

    /** Whether a path is meant as a layout, be it valid or not. */
    static boolean isOne(String path) {
        return SHAPE_AND_MORE.matcher(path).matches();
    }

    static RawLayout parse(Path file, String path) throws IOException {
        List<String> words = Stream.of(path.toLowerCase(Locale.ROOT).split("[,:]", -1))
                .map(String::strip)
                .toList();
        if (!SHAPE.matcher(words.get(0)).matches()) {
            throw new IOException("'" + words.get(0) + "' is not a shape. " + advice(file));
        }
        String name = words.size() < 2 ? "" : words.get(1);
        Optional<ElementType> type = Stream.of(ElementType.values())
                .filter(each -> each != ElementType.BOOL && each.toString().equals(name))
                .findFirst();
        if (type.isEmpty()) {
            throw new IOException(
                    (name.isEmpty() ? "no type is stated. " : "'" + name + "' is not a type. ") + advice(file));
        }
        ByteOrder order = ByteOrder.LITTLE_ENDIAN;
        long skip = 0;
        for (String word : words.subList(2, words.size())) {
            if (word.equals("big") || word.equals("little")) {
                order = word.equals("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            } else if (word.matches("skip=[0-9]{1,18}")) {
                skip = Long.parseLong(word.substring("skip=".length()));
            } else {
                throw new IOException("'" + word + "' is none of big, little and skip=BYTES. " + advice(file));
            }
        }
        int[] sizes = Stream.of(words.get(0).split("x", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        return new RawLayout(ArrayShape.of(sizes), type.get(), order, skip);
    }

    static String advice(Path file) {
        return "State the raw file's shape and type, as in " + file
                + ":180x2x128,float32. The slowest axis comes first:"
                + " views, any slices, and cells. The types are int8 to int64, uint8 to uint64, and float16 to float64."
                + " Add ,big if it is big-endian, and ,skip=BYTES to pass over a header";
    }

    /** Raw numbers may begin with any compressor's signature, so only the name can tell. */
    static void refuseCompressed(Path file) throws IOException {
        if (file.toString().matches("(?is).*\\.(gz|bz2|xz|zst|lz4|zip|7z)")) {
            throw new IOException("its name says that it is compressed, and raw data must not be. Unpack it first");
        }
    }

    /** The file's one array. Only a length that fits exactly shows that the layout may be right. */
    StoredArray stored(Path file) throws IOException {
        BigInteger needed = IntStream.of(shape.sizes())
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.valueOf(type.bytes()), BigInteger::multiply)
                .add(BigInteger.valueOf(skip));
        BigInteger spare = BigInteger.valueOf(Files.size(file)).subtract(needed);
        if (spare.signum() != 0) {
            refuseCompressed(file);
            throw new IOException(shape + " elements of " + type + (skip > 0 ? " after " + skip + " bytes" : "")
                    + " take " + needed + " bytes, but the file has " + Files.size(file)
                    + ". Check the shape and the type"
                    + (spare.signum() > 0
                            ? ", or give skip=" + spare.add(BigInteger.valueOf(skip)) + " if it begins with a header"
                            : ""));
        }
        return new ContiguousElements(ByteSource.of(file).from(skip), type, order, shape, false)
                .stored(file, "", shape, type.toString());
    }
}
