// Bundlers warn of a module that is imported both at once and on demand, so this one stands in on demand.
export { cssColour } from './css-colour';
