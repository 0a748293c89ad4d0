/** {@code server-config/doctor}: tries a configuration against the real world, without serving and without writing. */
@NullMarked
package dev.foyer.ops.doctor;

import org.jspecify.annotations.NullMarked;
