/** What every model must do. The test kit and {@code cordon plugins verify} both check this. */
@NullMarked
package cordon.engine.contract;

import org.jspecify.annotations.NullMarked;
