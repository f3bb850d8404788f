package cordon.desktop.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cordon.engine.plugin.Installation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a window and a folder of its own, and fails it if any thread throws. */
@Timeout(240)
abstract class WindowFixture {
    @TempDir
    Path folder;

    Driver user;
    private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();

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
