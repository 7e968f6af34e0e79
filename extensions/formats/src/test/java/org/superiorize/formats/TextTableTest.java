package org.superiorize.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.DenseArray;
import org.superiorize.api.io.Input;

/** Tables and angle lists as people save them give the clean file's values, or a refusal that names the cause. */
class TextTableTest {
    private static final String MATRIX_MARKET = "%%MatrixMarket matrix coordinate real ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2\n0.001,4\n5,6\n",
                "1.5 -2\r\n0.001 4\r\n5 6",
                "1.5\t-2\r0.001\t4\r5\t6\r\032",
                "  1.5   -2.  \n\n 1.0D-3 +4\n\n\n.5E1 6\n\n",
                "1,5;-2\n0,001;4\n5;6\n",
                "1,5 -2\n0,001 4\n5 6\n",
                "1.5, -2,\n0.001, 4,\n5, 6,\n",
                "\"1,5\",\"-2\"\n\"0,001\",\"4\"\n\"5\",\"6\"\n",
                "sep=;\nScan 12, exported 2024-05-01;\n;\nleft;right\n1.5;\u22122\n0.001;4\n;\n5;6\n",
                "My table\nA,B\n1.5,-2\n0.001,4\n5,6\n",
                "voltage = 80\ncurrent = 100\nexposure = 2\nframes = 3\n1.5 -2\n0.001 4\n5 6\n",
                "# a comment\n% another\n1.5 -2 # first\n0.001 4\n5 6\n",
                ",0,1\n0,1.5,-2.0\n1,0.001,4.0\n2,5.0,6.0\n",
                "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",0.001,4\n\"3\",5,6\n",
                "\"V1\" \"V2\"\n\"1\" 1.5 -2\n\"2\" 0.001 4\n\"3\" 5 6\n",
                "\"a\"\t\"b\"\n\"x 1\"\t1.5\t-2\n\"x 2\"\t0.001\t4\n\"x 3\"\t5\t6\n",
                "\"1\" \"2\"\n\"0\" 1.5 -2\n\"15\" 0.001 4\n\"30\" 5 6\n",
                "\"1\" 1.5 -2\n\"2\" 0.001 4\n\"3\" 5 6\n",
                "V1,V2\n1,1.5,-2\n2,0.001,4\n3,5,6\n",
                "\"\",\"1\",\"2\"\n\"1\",1.5,-2\n\"2\",0.001,4\n\"3\",5,6\n",
                "       0    1\n0  1.500 -2.0\n1  0.001  4.0\n2  5.000  6.0\n",
                ",,a,b\n0,x,1.5,-2\n0,y,0.001,4\n1,x,5,6\n",
                "Unnamed: 0,a,b\n0,1.5,-2\n1,0.001,4\n2,5,6\n",
                "Title\n\"1.5\" \"-2\"\n\"0.001\" \"4\"\n\"5\" \"6\"\n",
                ",1.5,-2\n,0.001,4\n,5,6\n",
                "%%matrixmarket MATRIX array real general\r\n3 2\r\n1.5\r\n1.0D-3\r\n\r\n5\r\n-2\r\n4\r\n6"
            })
    void theseAreAllOneTable(String text) throws IOException {
        DenseArray table = Fixtures.FILES.read(write(text));
        assertThat(table.shape()).isEqualTo(ArrayShape.of(3, 2));
        assertThat(table.values()).containsExactly(1.5, -2, 0.001, 4, 5, 6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0\n0.5\n1\n",
                "0 0.5 1",
                "0;0,5;1",
                "0\n0,5\n1\n",
                "decimal=,\nWinkel\n0,0\n0,5\n1,0\n",
                "Angle (deg)\n0\u00B0\n0.5\u00B0\n1\u00B0\n",
                "file,angle\np_0.tif,0\np_1.tif,0.5\np_2.tif,1\n"
            })
    void theseAreAllOneListOfAngles(String text) throws IOException {
        try (Input input = Fixtures.open(write(text))) {
            assertThat(input.array("angles", array -> array.shape().isVector())
                            .read()
                            .values())
                    .containsExactly(0, 0.5, 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void anyUnicodeEncodingWillDoWithOrWithoutAMark(String encoding) throws IOException {
        for (String mark : new String[] {"", "\uFEFF"}) {
            Path file = Files.writeString(folder.resolve("a"), mark + "7.5\r\n8\r\n", Charset.forName(encoding));
            assertThat(Fixtures.FILES.read(file).values()).containsExactly(7.5, 8);
        }
    }

    @Test
    void aHeaderInALegacyCodePageDoesNoHarm() throws IOException {
        Path file = Files.writeString(folder.resolve("a"), "\u00E4ngle \u00B0\n7.5\n8\n", StandardCharsets.ISO_8859_1);
        assertThat(Fixtures.FILES.read(file).values()).containsExactly(7.5, 8);
    }

    @Test
    void aColumnIsChosenByNameInAnyCaseOrByNumber() throws IOException {
        Path file = write("Index,Theta\n0,10\n1,20\n");
        assertThat(Fixtures.values(file + ":theta")).containsExactly(10, 20);
        assertThat(Fixtures.values(file + ":2")).containsExactly(10, 20);
        assertThat(Fixtures.values(file.toString())).containsExactly(0, 10, 1, 20);
        try (Input input = Fixtures.open(file)) {
            assertThatThrownBy(
                            () -> input.array("angles", array -> array.shape().isVector()))
                    .hasMessageContainingAll("Index", "Theta");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"angle,left,middle,right", "Winkel,c0,c1,c2", "theta (deg),0.5,1.5,2.5", "# angle,c0,c1,c2"})
    void aColumnThatLabelsTheRowsIsNoPartOfTheTable(String header) throws IOException {
        Path file = write(header + "\n0,1,2,3\n60,4,5,6\n120,7,8,9\n");
        assertThat(Fixtures.values(file.toString())).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(Fixtures.values(file + ":1")).containsExactly(0, 60, 120);
    }

    @ParameterizedTest
    @ValueSource(strings = {"b,a1,a2,a3", "A small matrix", "# rows are the views", "w,x,y,z"})
    void anyOtherFirstColumnIsData(String header) throws IOException {
        String separator = header.contains(",") ? "," : " ";
        Path file = write(header + "\n5,1,2,3\n0,4,5,6\n7,7,8,9\n".replace(",", separator));
        assertThat(Fixtures.values(file.toString())).containsExactly(5, 1, 2, 3, 0, 4, 5, 6, 7, 7, 8, 9);
    }

    @Test
    void aCommaDecimalLocaleChangesNothing() throws IOException {
        Locale original = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            Path file = folder.resolve("X.CSV");
            Fixtures.FILES.write(file, DenseArray.of(new double[] {1234.5, Double.POSITIVE_INFINITY}, 1, 2));
            assertThat(file).hasContent("1234.5,Infinity\n");
            assertThat(Fixtures.FILES.read(file).values()).containsExactly(1234.5, Double.POSITIVE_INFINITY);
        } finally {
            Locale.setDefault(original);
        }
    }

    static Stream<Arguments> doubtful() {
        return Stream.of(
                arguments("0,0\n0,5\n1,0\n", "'decimal=,' or 'sep=,'"),
                arguments("1,2\n3,4\n5\n", "'decimal=,' or 'sep=,'"),
                arguments("1,234\t5\n2,500\t6\n", "decimals or thousands"),
                arguments("1.234;5\n2.500;6\n", "decimals or thousands"),
                arguments("1.234;5,5\n2;6\n", "one decimal mark"),
                arguments("1\t1,234.5\n2\t2,345.5\n", "line 1 has '1,234.5'"),
                arguments("1.5,2,3\n4,5\n6,7,8\n", "line 2 has 2 cells"),
                arguments("1.5,2,3\n4,,5\n6,7,8\n", "line 2 has nothing in column 2"),
                arguments("1.O\n2\n3\n", "line 1 has '1.O'"),
                arguments("O.5\n2\n3\n", "line 1 has 'O.5'"),
                arguments("N/A\n2\n3\n", "line 1 has 'N/A'"),
                arguments("1\n#N/A\n3\n", "line 2 has '#N/A'"),
                arguments("1\n#DIV/0!\n3\n", "line 2 has '#DIV/0!'"),
                arguments("#\u00A1DIV/0!\n2\n3\n", "line 1 has '#\u00A1DIV/0!'"),
                arguments("#N/D;1\n2;3\n4;5\n", "line 1 has '#N/D'"),
                arguments("angle\nErr:502\n2\n3\n", "line 2 has 'Err:502'"),
                arguments("angle\n=A1*2\n2\n3\n", "line 2 has '=A1*2'"),
                arguments("file,angle\na.tif,#DIV/0!\nb.tif,2\nc.tif,3\n", "line 2 has '#DIV/0!'"),
                arguments("a.tif,N/A\nb.tif,2\nc.tif,3\n", "line 1 has 'N/A'"),
                arguments("file,angle\na.tif,\nb.tif,2\nc.tif,3\n", "line 2 has 1 cell"),
                arguments("x 2\n3 4\n5 6\n", "line 1 has 'x'"),
                arguments("1\n2f\n3\n", "line 2 has '2f'"),
                arguments("1\n2\nTotal 3\n", "line 3"),
                arguments("0,1,2\n0.5,1.5,2.5\n3.5,4.5,5.5\n", "header that numbers the columns"),
                arguments("0,.5,.5,.5\n1,.5,.5,.5\n2,.5,.5,.5\n3,.5,.5,.5\n", "the numbers of the rows"),
                arguments("angle\nabout 0\n1\n2\n", "line 2"),
                arguments("angle\n\uFF10\n1\n2\n", "line 2"),
                arguments("angle\n0\n\"\"\n2\n", "line 3 has nothing"),
                arguments("index,angle\n0,\n1,\n", "'angle' has no values"),
                arguments("angle\n\"\"\n1\n2\n", "line 2 has nothing"),
                arguments("only words\n", "no table of numbers"),
                arguments("# Created by Octave 8\n# name: a\n1 2\n", "-v7"),
                arguments(MATRIX_MARKET + "general\n2 2 2\n1 1 5\n", "ends after 1 of its 2"),
                arguments(MATRIX_MARKET + "general\n2 2 1\n1 1 5\n2 2 5\n", "line 4 comes after"),
                arguments(MATRIX_MARKET + "general\n2 2 1\n0 1 5\n", "from 1 to 2"),
                arguments(MATRIX_MARKET + "general\n2 2 1\n1 1 5,5\n", "'5,5'"),
                arguments(MATRIX_MARKET + "symmetric\n2 2 2\n1 2 5\n2 1 5\n", "both triangles"),
                arguments(MATRIX_MARKET + "general\n9 9 1000000000000\n1 1 5\n", "promises 1000000000000 entries"));
    }

    @ParameterizedTest
    @MethodSource("doubtful")
    void whatIsDoubtfulIsRefused(String text, String cause) throws IOException {
        Path file = write(text);
        assertThatThrownBy(() -> Fixtures.FILES.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(file.toString(), cause);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("table.txt"), text);
    }
}
