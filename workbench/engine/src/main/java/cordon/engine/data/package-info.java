/** Users' files as bytes, text and tables: finding, downloading, hashing and decoding them. */
@NullMarked
package cordon.engine.data;

import org.jspecify.annotations.NullMarked;
