import Theme from 'vitepress/theme-without-fonts';
import './live.css';

export default Theme;
