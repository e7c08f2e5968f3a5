/** The release that makes a version. A test holds it equal to the package's. */
export const ENGINE = '0.1.0';
