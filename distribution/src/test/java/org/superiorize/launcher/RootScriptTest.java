package org.superiorize.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The decisions of the script at the root of a clone, with stand-ins for Maven and the JDKs that say how they ran. */
@DisabledOnOs(OS.WINDOWS)
class RootScriptTest {
    private static final String START = "distribution/src/main/archive/libexec/start.sh";
    private static final String MAVEN = """
            echo "$JAVA_HOME" >>builds
            [ ! -f broken ] || { echo "Sweep.java:7: error"; exit 1; }
            echo "[INFO] chatter"
            lib=distribution/target/superiorize/lib
            rm -rf $lib && mkdir -p $lib/simd && echo 1 >$lib/built
            sleep 0.2
            case $JAVA_HOME in *17) ;; *) touch $lib/simd/superiorize-simd.jar ;; esac
            """;

    @TempDir
    Path folder;

    private Path clone;
    private Path source;

    @BeforeEach
    void makeClone() throws IOException {
        clone = folder.toRealPath().resolve("my clone");
        executable(clone.resolve("superiorize"), Files.readString(Path.of("../superiorize")));
        executable(clone.resolve(START), Files.readString(Path.of("..", START)));
        source = executable(clone.resolve("api/src/main/java/Sweep.java"), "");
        executable(folder.resolve("tools/mvn"), "#!/bin/sh\n" + MAVEN);
    }

    private static Path executable(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }

    private String jdk(String place, int version) throws IOException {
        Path home = folder.resolve(place + version);
        executable(home.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$0\" \"$@\"\n");
        executable(home.resolve("bin/javac"), "");
        Files.writeString(home.resolve("release"), "IMPLEMENTOR=\"x\"\nJAVA_VERSION=\"" + version + ".0.1\"\n");
        return home.toString();
    }

    private Script script(Path file, int version) throws IOException {
        return new Script(file, folder)
                .with("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"))
                .with("SUPERIORIZE_CACHE", "off")
                .with("SUPERIORIZE_JAVA_HOME", jdk("a jdk ", version));
    }

    private Script script(int version) throws IOException {
        return script(clone.resolve("superiorize"), version);
    }

    private int builds() throws IOException {
        return Files.readAllLines(clone.resolve("builds")).size();
    }

    @Test
    void buildsQuietlyOnceAndPassesArgumentsAsTheyAre() throws Exception {
        Ran first = script(25).run(List.of("run", "a b", "*", "")).succeeded();
        assertThat(first.out().lines().toList()).endsWith("run", "a b", "*", "");
        assertThat(first.out() + first.err()).doesNotContain("chatter");
        assertThat(script(25).run().succeeded().err()).isEmpty();
        assertThat(builds()).isOne();
    }

    @Test
    void buildsAgainWhenASourceChangesOrGoes() throws Exception {
        script(25).run().succeeded();
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().minusMillis(50)));
        script(25).run().succeeded();
        assertThat(builds()).isEqualTo(2);
        Files.delete(source);
        script(25).run().succeeded();
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void aNewerJdkBuildsTheKernelsAndAnOlderOneNeverSeesThem() throws Exception {
        script(17).run().succeeded();
        script(25).run().succeeded();
        assertThat(builds()).isEqualTo(2);
        assertThat(script(17).run().succeeded().out()).doesNotContain("lib/simd", "--add-exports");
        assertThat(script(26).run().succeeded().out()).contains("lib/simd").doesNotContain("--add-exports");
        assertThat(builds()).isEqualTo(2);
    }

    @Test
    void twoAtOnceBuildOnce() throws Exception {
        Script script = script(25);
        try (Script.Running one = script.start();
                Script.Running other = script.start()) {
            one.finish().succeeded();
            other.finish().succeeded();
        }
        assertThat(builds()).isOne();
    }

    @Test
    void aFailedBuildShowsMavensOutputAndIsTriedAgain() throws Exception {
        Path broken = Files.createFile(clone.resolve("broken"));
        Ran failed = script(25).run();
        assertThat(failed.status()).isOne();
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("Sweep.java:7: error", "The build failed");
        Files.delete(broken);
        script(25).run().succeeded();
    }

    @Test
    void worksThroughAChainOfLinks() throws Exception {
        Files.createSymbolicLink(folder.resolve("tools/near"), Path.of("../my clone/superiorize"));
        Path far = Files.createSymbolicLink(folder.resolve("far"), folder.resolve("tools/near"));
        assertThat(script(far, 25).run().succeeded().out().lines())
                .contains(clone.resolve("distribution/target/superiorize/lib").toString());
    }

    @Test
    void picksTheNewestJdk() throws Exception {
        String newest = jdk(".jdks/", 100);
        Ran ran = script(17)
                .with("SUPERIORIZE_JAVA_HOME", "")
                .with("JAVA_HOME", jdk("home", 99))
                .with("HOME", folder.toString())
                .run();
        assertThat(ran.succeeded().out()).startsWith(newest + "/bin/java");
        assertThat(clone.resolve("builds")).hasContent(newest);
    }

    @Test
    void refusesAChosenJdkThatIsTooOld() throws Exception {
        script(11).run().refused("SUPERIORIZE_JAVA_HOME", "17");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void fitsJavaUnderALimitOnVirtualMemoryOrSaysWhyNot() throws Exception {
        assertThat(script(25).run().succeeded().out()).doesNotContain("ClassSpaceSize", "-Xmx");
        assertThat(limited(4_000_000).run().succeeded().out())
                .contains("-XX:CompressedClassSpaceSize=")
                .doesNotContain("-Xmx");
        assertThat(limited(1_250_000).run().succeeded().out()).contains("-Xmx");
        limited(4_000_000).with("SUPERIORIZE_JAVA_OPTS", "-Xmx9g -Xmx2g").run().succeeded();
        for (Ran ran : List.of(
                limited(400_000).run(),
                limited(4_000_000).with("SUPERIORIZE_JAVA_OPTS", "-Xmx4g").run(),
                limited(4_000_000)
                        .with("JAVA_TOOL_OPTIONS", "-XX:MaxHeapSize=4000000000")
                        .run())) {
            assertThat(ran.status()).isOne();
            assertThat(ran.err()).contains("ulimit -v", "SUPERIORIZE_JAVA_OPTS");
        }
    }

    private Script limited(int kilobytes) throws IOException {
        String text = "#!/bin/sh\nulimit -v " + kilobytes + "\nexec 'my clone/superiorize'\n";
        return script(executable(folder.resolve("limited"), text), 25);
    }

    @Test
    void theUsersOptionsComeLastAndMayChooseTheCollector() throws Exception {
        Ran ran =
                script(25).with("SUPERIORIZE_JAVA_OPTS", "-Xmx1g -XX:+UseG1GC").run();
        assertThat(ran.succeeded().out().lines().toList())
                .containsSequence("-Xmx1g", "-XX:+UseG1GC")
                .doesNotContain("-XX:+UseSerialGC");
    }
}
