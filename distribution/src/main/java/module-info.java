import org.jspecify.annotations.NullMarked;

/**
 * The command-line launcher: flags in, progress, a summary and an exit status out. It exports nothing; programs call
 * the runner in {@code org.superiorize.experiments}.
 */
@NullMarked
module org.superiorize.launcher {
    requires static org.apache.commons.compress;
    requires static org.jspecify;
    requires info.picocli;
    requires jdk.unsupported;
    requires org.superiorize.api;
    requires org.superiorize.ct;
    requires org.superiorize.experiments;
}
