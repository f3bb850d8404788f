/** The frame and what surrounds a scenario: menus, tabs, the start page, dialogs and the list of problems. */
@NullMarked
package cordon.desktop.shell;

import org.jspecify.annotations.NullMarked;
