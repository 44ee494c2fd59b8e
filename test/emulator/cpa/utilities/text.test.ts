/** The tests of TEXT run as one file, so that the system is generated and booted once. */
import './text/editing';
import './text/files';
import './text/forming';
import './text/printing';
import './text/speed';
