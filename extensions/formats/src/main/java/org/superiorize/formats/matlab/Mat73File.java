package org.superiorize.formats.matlab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.superiorize.api.io.ArrayShape;
import org.superiorize.api.io.SparseArray;
import org.superiorize.api.io.StoredArray;
import org.superiorize.formats.binary.Bytes;
import org.superiorize.formats.binary.ContiguousElements;
import org.superiorize.formats.binary.Elements;
import org.superiorize.formats.binary.Hyperslab;
import org.superiorize.formats.binary.SparseArrays;
import org.superiorize.formats.hdf5.Dataset;
import org.superiorize.formats.hdf5.JhdfCall;
import org.superiorize.formats.hdf5.LinkedFiles;
import org.superiorize.formats.hdf5.Node;

/** A version 7.3 file: HDF5 with the axes reversed, structs and sparse matrices as groups, and cells as references. */
final class Mat73File extends MatFile {
    private static final String CLASS = "MATLAB_class";

    private final LinkedFiles tree;

    Mat73File(Path file) throws IOException {
        super(file);
        tree = new LinkedFiles(file);
    }

    @Override
    void list() throws IOException {
        JhdfCall.of(() -> {
            for (String variable : tree.root().names()) {
                // #refs# and #subsystem# hold the insides of cells and objects.
                if (!variable.startsWith("#")) {
                    value(tree.root().find(variable).orElseThrow(), Name.of(variable));
                }
            }
            return tree;
        });
    }

    @Override
    public void close() {
        tree.close();
    }

    private void value(Node node, Name name) throws IOException {
        enter(name);
        String kind = node.attribute(CLASS).orElse("");
        Optional<String> sparseRows = node.attribute("MATLAB_sparse");
        if (node.attribute("MATLAB_object_decode").isPresent()) {
            addObject(name);
        } else if (node.isDataset()) {
            array(node, name, kind);
        } else if (sparseRows.isPresent()) {
            sparse(node, name, ContiguousElements.index(Double.parseDouble(sparseRows.get())), kind.equals("logical"));
        } else {
            struct(node, name);
        }
    }

    private void array(Node node, Name name, String kind) throws IOException {
        Dataset dataset = new Dataset(node);
        // An empty array holds its own sizes.
        boolean empty =
                node.attribute("MATLAB_empty").filter(flag -> !flag.equals("0")).isPresent();
        ArrayShape shape = empty ? ArrayShape.of(dataset.indices(name.subscripts())) : shapeOf(dataset);
        if (empty && shape.count() != 0) {
            throw Bytes.damaged("an empty array has the shape " + shape);
        }
        if (kind.equals("char") && isWord(shape)) {
            StringBuilder word = new StringBuilder();
            for (double letter : dataset.values(name.subscripts())) {
                word.append((char) letter);
            }
            addWord(name, shape, word.toString());
        } else if (kind.equals("char")) {
            addText(name, shape);
        } else if (dataset.holdsRecords()) {
            addComplex(name, shape);
        } else if (dataset.holdsReferences()) {
            double[] cells = dataset.values(name.subscripts());
            for (int index = 0; index < cells.length; index++) {
                value(node.at((long) cells[index]), name.cell(shape, index));
            }
        } else {
            String type = kind.equals("logical") ? "bool" : empty ? "float64" : dataset.typeName();
            try {
                Elements stored = dataset.elements();
                Elements transposed = block -> stored.copy(block.transposed());
                add(name, transposed.stored(file(), name.subscripts(), shape, type));
            } catch (IOException e) {
                add(name, Dataset.unreadable(file(), name.subscripts(), shape, type, e));
            }
        }
    }

    private void struct(Node group, Name name) throws IOException {
        for (String field : group.names()) {
            Node node = group.find(field).orElseThrow();
            // In an array of structs, a field has no class of its own, and refers to its value in each.
            if (node.isDataset() && node.attribute(CLASS).isEmpty() && new Dataset(node).holdsReferences()) {
                Dataset references = new Dataset(node);
                double[] values = references.values(name.subscripts());
                for (int index = 0; index < values.length; index++) {
                    value(node.at((long) values[index]), name.field(shapeOf(references), index, field));
                }
            } else {
                value(node, name.field(ArrayShape.of(), 0, field));
            }
        }
    }

    private void sparse(Node group, Name name, int rows, boolean logical) throws IOException {
        Dataset starts = new Dataset(group.find("jc").orElseThrow());
        int columns = ContiguousElements.index((double) (starts.shape().count() - 1));
        // A matrix of zeros has neither values nor row indices.
        Optional<Node> data = group.find("data");
        if (data.isPresent() && new Dataset(data.get()).holdsRecords()) {
            addComplex(name, ArrayShape.of(rows, columns));
            return;
        }
        add(name, new StoredArray.Sparse(file(), name.subscripts(), rows, columns, logical ? "bool" : "float64") {
            @Override
            protected SparseArray load() throws IOException {
                String what = toString();
                return JhdfCall.of(() -> {
                    long entries =
                            data.isEmpty() ? 0 : new Dataset(data.get()).shape().count();
                    SparseArrays.requireRoom(rows, entries, SparseArrays.BYTES_TO_CONVERT, what);
                    int[] rowOf = entries == 0
                            ? new int[0]
                            : new Dataset(group.find("ir").orElseThrow()).indices(what);
                    double[] values = entries == 0 ? new double[0] : new Dataset(data.orElseThrow()).values(what);
                    return SparseArrays.fromColumns(rows, columns, starts.indices(what), rowOf, values);
                });
            }
        });
    }

    private static ArrayShape shapeOf(Dataset dataset) {
        return ArrayShape.of(Hyperslab.reversed(dataset.shape().sizes()));
    }
}
