package cordon.desktop;

import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The window's tests share the screen, the mouse and the keyboard, so they run in one process, beside the other tests. */
@Suite
@SelectPackages("cordon.desktop.shell")
@IncludeClassNamePatterns(".*IT")
class WindowSuiteIT {}
