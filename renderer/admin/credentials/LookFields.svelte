<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { isObject } from '../../../shared/base/json.ts'
  import type { StoredImage } from '../../../shared/issuer/issuance.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { displayPath } from './catalogue.ts'
  import type { Draft } from './draft.svelte.ts'
  import ChoiceAt from './fields/ChoiceAt.svelte'
  import ColourAt from './fields/ColourAt.svelte'
  import TextAt from './fields/TextAt.svelte'
  import ImageUpload from './ImageUpload.svelte'

  interface Props {
    draft: Draft
    images: StoredImage[]
    /** Which language is open. */
    index: number
    onimages: () => Promise<void>
  }

  let { draft, images, index = $bindable(), onimages }: Props = $props()

  const list = $derived(displayPath(draft.document))
  const path = $derived(`${list}.${index}`)
  const count = $derived(draft.list(list).length)
  const options = $derived(images.map(({ key }) => ({ value: key, label: key })))

  function add(): void {
    const open = draft.get(path)
    draft.add(list, { ...(isObject(open) && open), locale: undefined })
    index = count - 1
  }

  function remove(): void {
    draft.remove(list, index)
    index = 0
  }

  const choose = (member: string, uri: string): void => draft.set(`${path}.${member}`, uri && { uri })

  async function takeUpload(key: string): Promise<void> {
    await onimages()
    const free = ['logo', 'background_image'].find((member) => !draft.get(`${path}.${member}`))
    if (free) choose(free, key)
  }
</script>

<ButtonRow>
  {#each draft.list(list).keys() as other (other)}
    <Button
      variant={other === index ? 'primary' : 'plain'}
      aria-pressed={other === index}
      onclick={() => (index = other)}
    >
      {draft.text(`${list}.${other}.locale`) || m.configurations_any_language()}
      {#if draft.problemAt(`${list}.${other}`)}⚠{/if}
    </Button>
  {/each}
  <Button variant="quiet" onclick={add}>
    <Plus size={18} aria-hidden="true" />{m.configurations_add_language()}
  </Button>
</ButtonRow>
{#if index < count}
  <FieldRow>
    <TextAt {draft} path="{path}.name" label={m.configurations_name()} />
    <TextAt {draft} path="{path}.locale" label={m.configurations_language()} placeholder="en-US" />
  </FieldRow>
  <TextAt {draft} path="{path}.description" label={m.configurations_description()} />
  <FieldRow>
    <ColourAt {draft} path="{path}.background_color" label={m.configurations_background()} usual="#10132a" />
    <ColourAt {draft} path="{path}.text_color" label={m.configurations_text_colour()} usual="#ffffff" />
  </FieldRow>
  <FieldRow>
    {#each Object.entries( { logo: m.configurations_logo(), background_image: m.configurations_backdrop() } ) as [member, label] (member)}
      <ChoiceAt
        {draft}
        path="{path}.{member}.uri"
        {label}
        none={m.configurations_no_image()}
        {options}
        onchoose={(uri) => choose(member, uri)}
      />
    {/each}
  </FieldRow>
  <ImageUpload onuploaded={takeUpload} />
  {#if count > 1}
    <div><Button variant="quiet" onclick={remove}>{m.configurations_remove_language()}</Button></div>
  {/if}
{/if}
