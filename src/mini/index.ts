export { ZflateError } from '../support/errors.js';
