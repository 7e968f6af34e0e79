package org.superiorize.ct.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.superiorize.api.InvalidInputException;
import org.superiorize.ct.phantom.Shape;

class ShapeListTest {
    private static final List<Shape> CLEAN = List.of(
            new Shape(Shape.Kind.ELLIPSE, 0, -0.5, 2, 1.5, 30, 0.001), new Shape(Shape.Kind.SECTOR, 1, 2, 3, 4, 5, -6));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ellipse 0 -0.5 2 1.5 30 0.001\nsector 1 2 3 4 5 -6",
                "# two shapes\r\n\r\nELLIPSE\t0\t-0.5\t2\t1.5\t30\t1.0D-3  # thin\r\nSector 1 2 3 4 5 -6\r\n",
                "Ellipse phantom of mine\nkind,x,y,u,v,angle,density\nellipse,0,-0.5,2,1.5,30,1e-3\nsector, 1, 2, 3, 4, 5, -6\n",
                "Ellipse 2 of my phantom, as of 2024\n2\nellipse x0 y0 a b phi rho\nellipse 0 -0.5 2 1.5 30 0.001\nsector 1 2 3 4 5 -6",
                "Ellipse\n### 1 2 3 4 5 6\n#TODO! a b c d e f\nellipse 0 -0.5 2 1.5 30 0.001 #why?\nsector 1 2 3 4 5 -6",
                "Ellipse, and a sector\nEllipse phantom,,,,,,\nellipse,x,y,u,v,angle,density\n-,mm,mm,mm,mm,deg,1/mm\n"
                        + "#ellipse,1,1,1,1,1,1\nellipse,0,-0.5,2,1.5,30,1e-3\nsector,1,2,3,4,5,-6",
                "0,1,2,3,4,5,6\nellipse,0,\u20130.5,2,1.5,30,1e-3\nsector\u00A01 2 3 4 5 -6",
                "Form;x;y;u;v;Winkel;Dichte\n\"ellipse\";0;-0,5;2;1,5;30;0,001\n;;;;;;\nsector;1;2;3;4;5;-6",
                "ellipse\t0\t\u22120,5\t2\t1,5\t30\t0,001\nsector\t1\t2\t3\t4\t5\t-6"
            })
    void readsListsAsPeopleSaveThem(String text) {
        assertThat(ShapeList.resembles(text)).isTrue();
        assertThat(ShapeList.parse(text, "list").shapes()).isEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "elipse 0 0 1 1 0 1|line 1: 'elipse' is not a shape",
                "circle 0 0 1 1/ellipse 0 0 1 1 0 1|line 1: 'circle' is not a shape",
                "ellipse 0 0 1 1 0 1/ellipse 0 0 1 1 0|line 2: There are 5 values",
                "ellipse,0,0,1,5,1,0,1|There are 7 values",
                "ellipse O 0 1 1 0 1|'o' is not a number",
                "ellipse 0 0 -1 1 0 1|no area",
                "kind density x y u v angle/ellipse 1 0 0 1 1 0|out of place",
                "box 0 0 4 3 0 0.2/rectangle 1 0.5 1 0.5 30 0.1|line 1: 'box' is not a shape",
                "ellipse1 0 0 4 3 0 0.2/sector 1 2 3 4 5 6|line 1: 'ellipse1' is not a shape",
                "My title/ellipse: 0 0 4 3 0 0.2/sector 1 2 3 4 5 6|line 2: 'ellipse:' is not a shape",
                "0 0 4 3 0 0.2/sector 1 2 3 4 5 6|line 1: '0' is not a shape",
                "skull ellipse 0 0 4 3 0 0.2/sector 1 2 3 4 5 6|line 1: 'skull' is not a shape",
                "ellipse 0cm 0cm 4cm 3cm 0 1/sector 1 2 3 4 5 6|line 1: '0cm' is not a number",
                "ellipse 0 0/sector 1 2 3 4 5 6|line 1: There are 2 values",
                "# kind rho a b x0 y0 phi/ellipse 1 2 3 4 5 6|Column 2 must be 'x'",
                "kind,x (mm),y (mm),angle (deg),u,v,density/ellipse 1 2 3 4 5 6|Column 4 must be 'u'",
                "kind,x,y,u,v,angle [rad],density/ellipse 1 2 3 4 5 6|in radians",
                "kind x y u v angle density/ellipse to do/sector 1 2 3 4 5 6|line 2: There are 2 values",
                "nothing here|lists no shapes"
            })
    void namesTheFault(String lines, String message) {
        assertThatThrownBy(() -> ShapeList.parse(lines.replace('/', '\n'), "list"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ellipse,#DIV/0!,0,4,3,0,0.2",
                "ellipse #N/A 0 4 3 0 0.2",
                "ellipse;0;#WERT!;4;3;0;0,2",
                "elipse,#REF!,#REF!,#REF!,#REF!,#REF!,#REF!",
                "#NAME?,0,0,4,3,0,0.2",
                "####,0,0,4,3,0,0.2",
                "ellipse,#x,0,4,3,0,0.2",
                "ellipse #x 0 4 3 0 0.2",
                "ellipse,,,,,,",
                "ellipse,,,,,,0.2",
                "ellipse ? ? ? ? ? ?",
                "ellipse,=A1,=B1,=C1,=D1,=E1,=F1",
                "ellipse\tnull\tnull\tnull\tnull\t0\t0.2",
                "ellipse|0|0|4|3|0|0.2",
                "ellipse x=0 y=0 u=4 v=3 angle=0 density=0.2"
            })
    void aFaultyShapeIsRefusedOnAnyLine(String faulty) {
        List<String> before = List.of("", "kind,x,y,u,v,angle,density\n", "Title\nsector 1 2 3 4 5 6\n");
        for (int lines = 0; lines < before.size(); lines++) {
            String text = before.get(lines) + faulty + "\nsector 1 2 3 4 5 6";
            assertThatThrownBy(() -> ShapeList.parse(text, "list")).hasMessageStartingWith("list, line " + (lines + 1));
        }
    }

    @Test
    void aSpreadsheetsErrorIsNamedInAnEllipsoidToo() {
        String text = "ellipsoid,#DIV/0!,0,0,1,1,1,0,1\nellipsoid,0,0,0,1,1,1,0,1";
        assertThatThrownBy(() -> ShapeList.parseEllipsoids(text, "list"))
                .hasMessageContaining("line 1: '#div/0!' is not a number");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "my image/1 2 3 4 5 6 7/nan 2 3 4 5 6 7|false",
                "Phantom 2 8 1/1 2 3 4 5 6 7 8/1 2 3 4 5 6 7 8|false",
                "first 1 2 3 4 5 6 7 8/second 1 2 3 4 5 6 7 8|false",
                "box 0 0 4 3 0 0.2/box 1 0 4 3 0 0.2|true",
                "1 ellipse 0 0 4 3 0 0.2|true",
                "x y u v angle density/0 0 4 3 0 0.2|true"
            })
    void faultyShapesAreToldFromATableOfPixels(String lines, boolean shapes) {
        assertThat(ShapeList.resembles(lines.replace('/', '\n'))).isEqualTo(shapes);
    }
}
