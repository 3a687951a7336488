export { didYouMean } from '../service/suggest';
