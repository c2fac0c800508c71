import { find } from '../../shared/find.js';
import { chooseFromLibrary } from '../tools/library.js';
import { chooseFiles, IMAGES, upload } from '../tools/uploads.js';
import { fill, make, parts } from './parts.js';
import { sitePath } from './server.js';
import { whileUploading } from './status.js';

/** Replaces the plain file field: a cover is uploaded as soon as it is chosen, and shown. */
export function addCoverTools(): void {
  const area = find('.coverField .field');
  const address = find<HTMLInputElement>('[name=cover]', area);
  const tools = find('.coverTools', parts);
  const picture = make('img', { className: 'chosen', alt: '' });
  for (const plain of area.querySelectorAll('img, .choices, [type=file], label')) plain.remove();
  area.append(picture, tools);
  const [add, fromLibrary, remove] = tools.querySelectorAll('button');
  add!.id = 'cover';

  function show(): void {
    picture.hidden = remove!.hidden = !address.value;
    add!.hidden = fromLibrary!.hidden = Boolean(address.value);
    if (address.value) {
      picture.src = address.value.startsWith('/media/') ? sitePath(address.value) : address.value;
    }
  }

  function set(src = ''): void {
    fill(address, src.replace(sitePath('/media/'), '/media/'));
    show();
    (src ? remove : add)!.focus();
  }

  const take = async ([file]: File[]): Promise<unknown> =>
    file && whileUploading(async () => set((await upload(file, { onlyImages: true })).src));
  add!.addEventListener('click', () => void chooseFiles(IMAGES).then(take));
  fromLibrary!.addEventListener(
    'click',
    () => void chooseFromLibrary('image').then((item) => item && set(item.src)),
  );
  remove!.addEventListener('click', () => set());
  area.addEventListener('drop', (event) => {
    event.preventDefault();
    void take([...(event.dataTransfer?.files ?? [])]);
  });
  show();
}
