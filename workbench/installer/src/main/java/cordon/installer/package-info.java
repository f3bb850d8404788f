/** The build's last step: a folder with its own Java, and this platform's installer. */
@NullMarked
package cordon.installer;

import org.jspecify.annotations.NullMarked;
