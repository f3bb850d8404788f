package cordon.desktop.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a window and a folder of its own, and fails it if any thread throws. */
@Timeout(240)
abstract class WindowFixture {
    private static FileChannel screen;

    @TempDir
    Path folder;

    Driver user;
    private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();

    /** Tests in other processes share the screen, the mouse and the keyboard, so they take turns. */
    @BeforeAll
    static void takeTheScreen() throws IOException {
        screen =
                FileChannel.open(Path.of("target", "screen.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        screen.lock();
    }

    @AfterAll
    static void leaveTheScreen() throws IOException {
        screen.close();
    }

    @BeforeEach
    void start() throws Exception {
        assumeTrue(Desktop.hasDisplay(), "there is no display");
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> uncaught.add(fault));
        user = new Driver(folder.resolve("home"), Installation.plugins(), List.of());
    }

    @AfterEach
    void quit() {
        Optional.ofNullable(user).ifPresent(Driver::close);
        Thread.setDefaultUncaughtExceptionHandler(null);
        assertThat(uncaught).isEmpty();
    }
}
