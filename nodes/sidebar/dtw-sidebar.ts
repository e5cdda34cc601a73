import { serveSidebar } from './server/serve';

export = serveSidebar;
