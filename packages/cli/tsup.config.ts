import { library } from '@num/config/tsup';

export default library();
