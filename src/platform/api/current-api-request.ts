import { createParamDecorator, type ExecutionContext, Injectable, type PipeTransform } from '@nestjs/common';
import { FormValidator } from '../forms/index.js';
import { Exchange } from './api-request.js';

const Context = createParamDecorator((_: unknown, context) => context);

/** Gives a handler of the API its `Exchange`. */
export function Call(): ParameterDecorator {
  return Context(ExchangePipe);
}

// A parameter decorator cannot ask for a provider, but its pipe can.
@Injectable()
class ExchangePipe implements PipeTransform {
  constructor(private readonly validator: FormValidator) {}

  transform(context: ExecutionContext): Exchange {
    const http = context.switchToHttp();
    return new Exchange(http.getRequest(), http.getResponse(), this.validator);
  }
}
