/** What a report is written with: tables, the terminal and numbers. Internal. */
@NullMarked
package dev.hitcurve.report.form;

import org.jspecify.annotations.NullMarked;
