package org.superiorize.launcher;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.DataFiles;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.Location;
import org.superiorize.ct.scanner.Scanner;
import org.superiorize.ct.scanner.ScannerFiles;
import org.superiorize.ct.scanner.ScannerImages;

/** What {@code inspect} shows: the arrays of a data file, or the projections that a scanner's file describes. */
final class Inspection {
    private Inspection() {}

    static List<String> of(String data, DataFiles formats) {
        Location location = Location.parse(data);
        List<String> lines = new ArrayList<>();
        boolean shown = false;
        for (Path file : location.path().isEmpty() ? ScannerFiles.at(location.file()) : List.<Path>of()) {
            Scanner scanner = ScannerFiles.open(file);
            Optional<ScannerImages> images = ScannerImages.of(scanner);
            if (images.isPresent()) {
                lines.add(file + " is a scanner's file: give it to reconstruct as the data. Its projections are "
                        + images.get().location() + ".");
                lines.addAll(arrays(images.get().location(), formats));
                shown = true;
            } else if (Files.isDirectory(location.file())) {
                lines.add(ScannerImages.none(scanner));
            } else {
                throw new InvalidInputException(ScannerImages.none(scanner)
                        + " It is a scanner's file for reconstruct: put it in the folder of its projections.");
            }
        }
        if (!shown) {
            lines.addAll(arrays(data, formats));
        }
        return lines;
    }

    private static List<String> arrays(String data, DataFiles formats) {
        try (Input input = formats.open(data)) {
            return Listings.arrays(ArraySummary.of(input));
        }
    }
}
