import { loadServer } from './load';

void loadServer(__dirname).server.main(process.argv.slice(2));
