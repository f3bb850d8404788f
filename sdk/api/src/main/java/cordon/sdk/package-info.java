/**
 * All that a plugin sees. A plugin implements {@link cordon.sdk.CompartmentalModel}, {@link cordon.sdk.SteppedModel}
 * or {@link cordon.sdk.Importer}. Interfaces marked "implemented by Cordon" may gain methods in any release.
 */
@NullMarked
package cordon.sdk;

import org.jspecify.annotations.NullMarked;
