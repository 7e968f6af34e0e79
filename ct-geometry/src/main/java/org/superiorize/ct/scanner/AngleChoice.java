package org.superiorize.ct.scanner;

import static org.superiorize.ct.scanner.ScannerImages.name;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.superiorize.api.InvalidInputException;
import org.superiorize.api.io.Input;
import org.superiorize.api.io.Location;

/**
 * Decides between the even steps of a scanner's file and the lists of angles beside it.
 *
 * @param list the angles to use, or empty for even steps
 * @param unused what is left out though it may matter, each with the reason
 */
public record AngleChoice(Optional<Location> list, List<String> unused) {
    /**
     * The choice for so many images, each so many cells wide.
     *
     * @param open opens a location; what it returns is left open
     * @throws InvalidInputException if a list is malformed, has the wrong length or contradicts another
     */
    public static AngleChoice of(
            Scanner scanner, SideFiles sideFiles, int images, int cells, Function<String, Input> open) {
        List<Path> files = sideFiles.angles();
        if (files.isEmpty()) {
            return new AngleChoice(Optional.empty(), sideFiles.lostAngles());
        }
        boolean off = sideFiles.anglesAreOff() && scanner.hasStep();
        try {
            return among(files.stream().map(file -> AngleList.read(file, open)).toList(), scanner, off, images, cells);
        } catch (InvalidInputException fault) {
            if (off) {
                return leaving(files.get(0), "it does not fit the scan, and 'AngleFile_Use' is off");
            }
            throw new InvalidInputException(fault.getMessage() + " The scan's angles come from that list: mend it,"
                    + " give --angles-deg, or move it away to take even steps.");
        }
    }

    private static AngleChoice among(List<AngleList> lists, Scanner scanner, boolean off, int images, int cells) {
        AngleList first = lists.get(0);
        Path file = first.location().file();
        double harmless = AngleList.harmlessDegrees(cells);
        // Measured angles scatter about their steps. Within half a step they are still those of the same scan.
        double near = Math.max(harmless, Math.abs(scanner.hasStep() ? scanner.step() : 360.0 / images) / 2);
        int stated = scanner.keys()
                .positive(scanner.sizeKeys().get(0))
                .orElse((double) images)
                .intValue();
        for (AngleList list : lists) {
            // A closing view at the first angle may be in the list, among the images, or in both.
            if (list.size() != images && list.size() != stated && list.size() != stated + 1) {
                throw wrongLength(list, images);
            } else if (list.distance(first) > near) {
                throw new InvalidInputException(
                        file + " lists other angles than " + list.location().file() + ".");
            }
        }
        double fromSteps = scanner.hasStep() ? first.distance(scanner.step()) : Double.POSITIVE_INFINITY;
        if (fromSteps <= (off ? near : harmless)) {
            return new AngleChoice(Optional.empty(), List.of());
        } else if (off) {
            return leaving(file, "its angles are not 'AngularStep' apart, but 'AngleFile_Use' is off");
        } else if (first.size() == images) {
            return new AngleChoice(Optional.of(first.location()), List.of());
        } else if (fromSteps <= near) {
            return leaving(
                    file, "its angles are slightly uneven, but are " + first.size() + " for " + images + " images");
        }
        throw wrongLength(first, images);
    }

    private static AngleChoice leaving(Path file, String why) {
        return new AngleChoice(Optional.empty(), List.of(name(file) + " (" + why + "), for which give --angles-deg"));
    }

    private static InvalidInputException wrongLength(AngleList list, int images) {
        return new InvalidInputException(list.location().file() + " lists " + list.size() + " angles, but there are "
                + images + " images, and each needs one.");
    }
}
